#!/usr/bin/env bash
# Gradescope runs this once, as root, to make its image. It needs no display and no GPU: Mesa's lavapipe draws on the CPU.
set -euo pipefail
export DEBIAN_FRONTEND=noninteractive
apt-get update
apt-get install -y --no-install-recommends g++ make cmake libvulkan-dev mesa-vulkan-drivers vulkan-validationlayers glslang-tools \
	libglfw3-dev libglm-dev libx11-6 libgl1 bubblewrap
chmod +x /autograder/source/tutor
/autograder/source/tutor --version
