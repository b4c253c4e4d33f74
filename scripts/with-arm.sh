#!/usr/bin/env bash
# Runs a command so that it, and every program that it starts, can run ARM programs through qemu.
# The rule that says so lives in a namespace of the command's own, which takes Linux 6.7.
set -euo pipefail
[[ -n ${IN_ARM_NAMESPACE:-} ]] || IN_ARM_NAMESPACE=1 exec unshare --map-root-user --mount "$0" "$@"

mount -t binfmt_misc none /proc/sys/fs/binfmt_misc
# An ELF file for machine 0xb7, be it an executable or position independent.
magic='\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00\x02\x00\xb7\x00'
mask='\xff\xff\xff\xff\xff\xff\xff\x00\xff\xff\xff\xff\xff\xff\xff\xff\xfe\xff\xff\xff'
echo ":arm64:M::$magic:$mask:$(command -v qemu-aarch64):" >/proc/sys/fs/binfmt_misc/register
exec "$@"
