// Writes files as `batch` does but renders nothing, which is the least that a batch can cost.
// Usage: barline_file_floor FOLDER COUNT BYTES THREADS. Prints the seconds.
#include <fmt/format.h>

#include <chrono>
#include <thread>
#include <vector>

#include "system/output.hpp"

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape)
    if (argc != 5) {
        return 2;
    }
    const barline::detail::Folder folder(argv[1], argv[1]);
    const int count = std::stoi(argv[2]);
    const std::string bytes(std::stoul(argv[3]), 'x');
    std::vector<std::thread> threads(std::stoul(argv[4]));
    const auto start = std::chrono::steady_clock::now();
    int first = 0;
    for (std::thread& thread : threads) {
        thread = std::thread([&, own = first++] {
            for (int index = own; index < count; index += static_cast<int>(threads.size())) {
                barline::detail::StagedFile(folder, std::to_string(index), bytes).commit();
            }
        });
    }
    for (std::thread& thread : threads) {
        thread.join();
    }
    fmt::print("{}\n", std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
}
