#pragma once

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <filesystem>
#include <ostream>
#include <string>
#include <vector>

#include "paths.hpp"

namespace test {

namespace fs = std::filesystem;
using Json = nlohmann::json;
using Words = std::vector<std::string>;

inline const std::string ismn = "979-0-2600-0043-8";
inline const std::string gtin = "9790260000438";

inline constexpr bool sanitized = SANITIZED;

/// Whether the suite runs on the portable build, whose command BARLINE_PORTABLE then names.
bool portable();
std::string program();

struct Run {
    int status = -1;
    std::string out;
    std::string err;

    /// stdout as JSON lines.
    std::vector<Json> objects() const;
    Json object() const;
};

/// A fixture: the test runs in an empty folder of its own.
class Scratch {
public:
    Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch();

private:
    fs::path before_ = fs::current_path();
    fs::path root_;
};

/// Runs a bash script, in which $BARLINE is the program. Needs a Scratch.
Run shell(const std::string& script, const std::string& input = "");
std::string command_line(const Words& words);
Run barline(const Words& arguments, const std::string& input = "");
/// Returns stdout. Fails the test if the program fails or is missing.
std::string must(const Words& words);
std::string must_shell(const std::string& script);
std::string must_barline(const Words& arguments);

Words operator+(Words first, const Words& second);
Words split(const std::string& text, char separator = '\n');
bool has(const std::string& text, const std::string& part);
/// The `code` of each object in a list.
Words codes(const Json& list);

std::string read(const fs::path& file);
void write(const fs::path& file, const std::string& bytes);
/// The names in a folder, hidden ones included, sorted.
Words listing(const fs::path& folder = ".");

}  // namespace test

/// INFO for a structured binding, which Clang 14 cannot capture in INFO's lambda.
#define CASE_INFO(...)                                      \
    const std::string case_info = fmt::format(__VA_ARGS__); \
    INFO(case_info)

template <>
struct doctest::StringMaker<test::Words> {
    static String convert(const test::Words& words) { return test::command_line(words).c_str(); }
};
