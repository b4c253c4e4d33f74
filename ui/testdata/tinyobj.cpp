// The baseline for model loading: prints the seconds that tinyobjloader takes to read a file.
#include <chrono>
#include <cstdio>
#include <tiny_obj_loader.h>

int main(int, char **arguments) {
    auto start = std::chrono::steady_clock::now();
    tinyobj::ObjReader reader;
    bool loaded = reader.ParseFromFile(arguments[1]);
    std::printf("%f\n", std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    return loaded ? 0 : 1;
}
