#include "support/judges.hpp"

using namespace test;

TEST_SUITE_BEGIN("builds");

TEST_CASE_FIXTURE(
    Scratch, "FetchContent builds the library from a git URL, without the tests and with a font of its own") {
    const std::string font = "/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf";
    must_shell("mkdir origin host; for part in CMakeLists.txt cmake fonts lib cli tools; do cp -r " +
               command_line({source("")}) + R"(/$part origin; done
        cd origin; git init -q -b main; git add .; git -c user.name=test -c user.email=test@example.invalid commit -qm source)");
    fs::copy_file(source("examples/cpp/example.cpp"), "host/example.cpp");
    write("host/CMakeLists.txt", fmt::format(R"(cmake_minimum_required(VERSION 3.25)
        project(Host CXX)
        include(FetchContent)
        FetchContent_Declare(barline GIT_REPOSITORY "file://{}/origin" GIT_TAG main)
        FetchContent_MakeAvailable(barline)
        add_executable(example example.cpp)
        target_link_libraries(example PRIVATE barline::barline))",
                                             fs::current_path().string()));
    must_shell("cmake -G Ninja -S host -B built -DBARLINE_FONT=" + font + " && cmake --build built");
    must({"built/example", ismn, "example.pdf"});
    CHECK(read("example.pdf") ==
          must_barline({"render", ismn, "--bwr", "20um", "--font", font, "-o", "-", "--format", "pdf"}));
}

TEST_CASE_FIXTURE(Scratch,
                  "the core builds with Clang and libc++, links no library, and gives the command's bytes") {
    write("CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.25)
        project(Host C CXX)
        add_subdirectory(${SOURCE} barline)
        add_executable(host ${SOURCE}/tests/packages/core_host.cpp)
        target_link_libraries(host PRIVATE barline::barline))");
    must({"cmake", "-G", "Ninja", "-B", "built", std::string("-DSOURCE=") + source(""),
          "-DBARLINE_LAYERS=core", "-DBARLINE_WERROR=ON", "-DCMAKE_CXX_COMPILER=clang++",
          "-DCMAKE_CXX_FLAGS=-stdlib=libc++"});
    must({"cmake", "--build", "built"});
    check_same_bytes_as_command("built/host", {"pdf", "svg", "eps"});
    CHECK(shell("built/host " + ismn + " a.png").err.starts_with("unavailable: "));
    for (const std::string& library :
         split(must_shell(R"(readelf -d built/host | sed -n 's/.*NEEDED.*\[\(.*\)\.so.*/\1/p')"))) {
        const bool is_runtime = library.starts_with("ld-linux") ||
                                has(" libc++ libc++abi libunwind libm libgcc_s libc ", ' ' + library + ' ');
        CHECK_MESSAGE(is_runtime, library);
    }
}

TEST_SUITE_END();
