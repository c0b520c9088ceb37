// With "child" as its first argument, this program is the child process of its own tests.
#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include <barline/barline.h>
#include <barline/file.hpp>

#include <csignal>
#include <iostream>
#include <thread>

#include "support/path.hpp"
#include "support/refusal.hpp"
#include "system/input.hpp"
#include "system/library.hpp"
#include "system/output.hpp"
#include "system/process.hpp"
#include "system/signals.hpp"
#include "system/terminal.hpp"

#ifdef _WIN32
#include "system/windows/api.hpp"
#endif

using namespace barline;
using namespace barline::detail;
using namespace std::chrono_literals;
namespace fs = std::filesystem;

namespace {

std::string contents(const fs::path& file) {
    return read_file(file, 1'000'000, "a test");
}

std::ptrdiff_t count_files(const fs::path& folder) {
    return std::distance(fs::directory_iterator(folder), fs::directory_iterator());
}

Launch as_child(const std::vector<std::string>& words, const fs::path& folder) {
    Launch launch{{fs::absolute(own_folder() / "barline_system_tests").string(), "child"}, folder};
    launch.words.insert(launch.words.end(), words.begin(), words.end());
    return launch;
}

void hear_out(Child& child) {
    while (child.listen()) {
    }
}

void press_ctrl_c() {
#ifdef _WIN32
    ::SetConsoleCtrlHandler(nullptr, FALSE);  // a child may start with it turned off
    ::GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0);
#else
    std::raise(SIGTERM);  // a shell makes its background jobs ignore SIGINT
#endif
}

int be_child(const std::vector<std::string>& words) {
    prepare_standard_streams();
    take_over_signals();
    if (words.at(1) == "echo") {
        for (const char* name : {"SET", "UNSET"}) {
            std::cout << (std::getenv(name) != nullptr ? std::getenv(name) : "-") << '\n';
        }
        std::for_each(words.begin() + 2, words.end(),
                      [](const std::string& word) { std::cout << word << '\n'; });
        std::cout << contents("here") << std::flush;
    } else if (words.at(1) == "stage") {
        const Folder folder(".", ".");
        const StagedFile file(folder, "a.pdf", "half");
        std::cout << "staged" << std::flush;
        std::this_thread::sleep_for(10min);
    } else if (words.at(1) == "interrupt") {
        const HoldInterrupts hold;
        press_ctrl_c();
        for (int tries = 0; !interrupted() && tries < 1'000; ++tries) {
            std::this_thread::sleep_for(10ms);
        }
        std::cout << (interrupted() ? "tidied" : "not interrupted") << std::flush;
    }
    yield_to_interrupt();
    return 0;
}

}  // namespace

TEST_CASE("a file appears under any name, and replaces an earlier one whole") {
    const TemporaryFolder folder;
    const fs::path file = folder.path() / path_of("Dvořák 𝄞 楽譜.pdf");
    const std::string bytes("a\nb\r\n\x1A\0c", 8);
    write_file(file, "earlier, and longer").value();
    write_file(file, bytes).value();
    CHECK(contents(file) == bytes);
    CHECK(fs::directory_iterator(folder.path())->path().filename() == fs::path(u8"Dvořák 𝄞 楽譜.pdf"));
    CHECK(count_files(folder.path()) == 1);
}

TEST_CASE("if one of several files cannot be written, none is") {
    const TemporaryFolder folder;
    const fs::path file = folder.path() / "a.pdf";
    write_file(file, "earlier").value();
    const Result<> in_no_folder =
        write_files({{file, "later"}, {folder.path() / "missing" / "b.pdf", "later"}});
    CHECK(in_no_folder.error().code == Code::write);
    const Result<> over_a_folder = write_files({{file, "later"}, {folder.path(), "later"}});
    CHECK(over_a_folder.error().code == Code::write);
#ifdef _WIN32
    const InputFile viewer = open_input(file);
    CHECK(write_file(file, "later").error().message.find("Close it") != std::string::npos);
    CHECK_FALSE(write_file(folder.path() / "a.pdf:hidden.pdf", "later").ok());
    CHECK(write_file("NUL", "later").ok());
#endif
    CHECK(contents(file) == "earlier");
    CHECK(count_files(folder.path()) == 1);
}

#ifdef _WIN32
TEST_CASE("a file that a virus scanner holds for a moment is still replaced") {
    const TemporaryFolder folder;
    const fs::path file = folder.path() / "a.pdf";
    write_file(file, "earlier").value();
    const auto scan = [&] {
        return std::jthread([held = open_input(file)]() mutable {
            std::this_thread::sleep_for(100ms);
            held.reset();
        });
    };
    {
        const std::jthread scanner = scan();
        CHECK(write_file(file, "later").ok());
    }
    const Folder place(folder.path(), file);
    StagedFile staged(place, "a.pdf", "last");
    const std::jthread scanner = scan();
    CHECK_NOTHROW(staged.commit());
    CHECK(contents(file) == "last");
}
#endif

TEST_CASE("a child gets its words, folder and variables as they are") {
    const TemporaryFolder folder;
    write_file(folder.path() / "here", "found").value();
    const std::vector<std::string> words{"echo", "", "a b", R"(\"quoted\\" \)", "$(x) %PATH% & |", "Dvořák"};
    Launch launch = as_child(words, folder.path());
    launch.environment = {{"SET", "1 2"}, {"UNSET", std::nullopt}};
    Child child(launch);
    hear_out(child);
    CHECK(child.succeeded());
    CHECK(child.said() == "1 2\n-\n\na b\n" + words[3] + '\n' + words[4] + "\nDvořák\nfound");
    CHECK_THROWS_AS(Child({{"no-such-program"}, folder.path()}), std::system_error);
}

TEST_CASE("a child that is not waited for is killed, and leaves no part of its file") {
    const TemporaryFolder folder;
    {
        Child child(as_child({"stage"}, folder.path()));
        while (child.said().empty() && child.listen()) {
        }
        CHECK(child.said() == "staged");
    }
    CHECK(count_files(folder.path()) == 0);
}

TEST_CASE("an interrupt waits for the work in hand, and then ends the program") {
    const TemporaryFolder folder;
    Child child(as_child({"interrupt"}, folder.path()));
    hear_out(child);
    CHECK(child.said() == "tidied");
    CHECK_FALSE(child.succeeded());
}

TEST_CASE("threads that have drawn can end") {
    std::atomic<int> drawn = 0;
    for (int round = 0; round < 20; ++round) {
        std::vector<std::thread> threads;
        for (const char* format : {"pdf", "svg", "eps"}) {
            threads.emplace_back([&, format] {
                barline_rendering* rendering = barline_render("9790260000438", nullptr, format, nullptr);
                drawn += barline_rendering_size(rendering) > 0 ? 1 : 0;
                barline_rendering_free(rendering);
            });
        }
        std::for_each(threads.begin(), threads.end(), [](std::thread& thread) { thread.join(); });
    }
    CHECK(drawn == 60);
}

TEST_CASE("a missing library says why") {
    const Library library(own_folder() / "no-such-library");
    CHECK(library.symbol("anything") == nullptr);
    CHECK_FALSE(library.failure().empty());
}

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape)
    const std::vector<std::string> words = program_arguments(argc, argv);
    return !words.empty() && words.front() == "child" ? be_child(words) : doctest::Context(argc, argv).run();
}
