// Reads cameras and world positions, a line each, and prints GLM's view and clip positions.
#include <glm/glm.hpp>
#include <glm/gtc/matrix_transform.hpp>
#include <iostream>

int main() {
    double yaw, pitch, distance, fov, aspect, zNear, zFar;
    bool isOrthographic, isZeroToOne, isLeftHanded;
    glm::dvec4 world(1);
    std::cout.precision(12);
    while (std::cin >> yaw >> pitch >> distance >> fov >> aspect >> zNear >> zFar >> isOrthographic >> isZeroToOne >> isLeftHanded >> world.x >> world.y >> world.z) {
        yaw = glm::radians(yaw), pitch = glm::radians(pitch), fov = glm::radians(fov);
        const glm::dvec3 eye = distance * glm::dvec3(cos(pitch) * cos(yaw), cos(pitch) * sin(yaw), sin(pitch));
        const double top = distance * tan(fov / 2), right = top * aspect;
        const auto perspective = isLeftHanded ? (isZeroToOne ? glm::perspectiveLH_ZO<double> : glm::perspectiveLH_NO<double>)
                                              : (isZeroToOne ? glm::perspectiveRH_ZO<double> : glm::perspectiveRH_NO<double>);
        const auto ortho = isLeftHanded ? (isZeroToOne ? glm::orthoLH_ZO<double> : glm::orthoLH_NO<double>)
                                        : (isZeroToOne ? glm::orthoRH_ZO<double> : glm::orthoRH_NO<double>);
        glm::dmat4 proj = isOrthographic ? ortho(-right, right, -top, top, zNear, zFar) : perspective(fov, aspect, zNear, zFar);
        proj[1][1] *= -1;
        const glm::dvec4 view = glm::lookAt(eye, glm::dvec3(0), glm::dvec3(0, 0, 1)) * world, clip = proj * view;
        std::cout << view.x << ' ' << view.y << ' ' << view.z << ' ' << clip.x << ' ' << clip.y << ' ' << clip.z << ' ' << clip.w << '\n';
    }
}
