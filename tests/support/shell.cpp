#include "shell.hpp"

#include <sys/wait.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sstream>

namespace test {
namespace {

fs::path streams_folder;

}  // namespace

std::vector<Json> Run::objects() const {
    std::vector<Json> parsed;
    for (const std::string& line : split(out)) {
        parsed.push_back(Json::parse(line));
    }
    return parsed;
}

Json Run::object() const {
    INFO(err);
    REQUIRE(split(out).size() == 1);
    return Json::parse(out);
}

bool portable() {
    return std::getenv("BARLINE_PORTABLE") != nullptr;
}

std::string program() {
    const char* other = std::getenv("BARLINE_PORTABLE");
    return other != nullptr ? other : built("bin/barline");
}

Scratch::Scratch() {
    std::string name = (fs::temp_directory_path() / "barline-test-XXXXXX").string();
    REQUIRE(mkdtemp(name.data()) != nullptr);
    streams_folder = root_ = name;
    fs::create_directory(root_ / "work");
    fs::current_path(root_ / "work");
    setenv("BARLINE", program().c_str(), 1);
}

Scratch::~Scratch() {
    std::error_code ignored;
    fs::current_path(before_, ignored);
    fs::remove_all(root_, ignored);
}

Run shell(const std::string& script, const std::string& input) {
    write(streams_folder / "script", script);
    write(streams_folder / "in", input);
    const int status = std::system(
        fmt::format("bash {0}/script <{0}/in >{0}/out 2>{0}/err", command_line({streams_folder.string()}))
            .c_str());
    Run run{WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read(streams_folder / "out"),
            read(streams_folder / "err")};
    // A sanitizer exits with 1, which would pass for a refusal.
    if (has(run.err, "Sanitizer:") || has(run.err, "runtime error:")) {
        FAIL(run.err);
    }
    return run;
}

std::string command_line(const Words& words) {
    std::string line;
    for (const std::string& word : words) {
        line += line.empty() ? "'" : " '";
        for (const char c : word) {
            line += c == '\'' ? std::string("'\\''") : std::string(1, c);
        }
        line += '\'';
    }
    return line;
}

Run barline(const Words& arguments, const std::string& input) {
    return shell(command_line(Words{program()} + arguments), input);
}

std::string must_shell(const std::string& script) {
    const Run run = shell("set -e\n" + script);
    INFO(script, "\n", run.err, run.out.substr(0, 4000));
    REQUIRE(run.status == 0);
    return run.out;
}

std::string must(const Words& words) {
    return must_shell(command_line(words));
}

std::string must_barline(const Words& arguments) {
    return must(Words{program()} + arguments);
}

Words operator+(Words first, const Words& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

Words split(const std::string& text, char separator) {
    Words parts;
    std::istringstream stream(text);
    for (std::string part; std::getline(stream, part, separator);) {
        parts.push_back(part);
    }
    return parts;
}

bool has(const std::string& text, const std::string& part) {
    return text.find(part) != std::string::npos;
}

Words codes(const Json& list) {
    Words found;
    for (const Json& entry : list) {
        found.push_back(entry.at("code"));
    }
    return found;
}

std::string read(const fs::path& file) {
    std::ifstream stream(file, std::ios::binary);
    if (!stream) {
        FAIL("cannot read ", file.string());
    }
    std::ostringstream bytes;
    bytes << stream.rdbuf();
    return bytes.str();
}

void write(const fs::path& file, const std::string& bytes) {
    if (!(std::ofstream(file, std::ios::binary) << bytes)) {
        FAIL("cannot write ", file.string());
    }
}

Words listing(const fs::path& folder) {
    Words names;
    for (const auto& entry : fs::directory_iterator(folder)) {
        names.push_back(entry.path().filename().string());
    }
    std::sort(names.begin(), names.end());
    return names;
}

}  // namespace test
