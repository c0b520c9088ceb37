#include "front/console.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>

#include "number/kinds.hpp"
#include "support/refusal.hpp"
#include "system/output.hpp"
#include "system/signals.hpp"
#include "system/terminal.hpp"

namespace barline::cli {

using detail::decimal;

namespace {

std::size_t status_width = 0;

std::string addon_of(const Number& number) {
    const std::optional<Addon> addon = number.addon();
    return addon ? '+' + addon->digits() : "";
}

void wipe_status() {
    if (status_width > 0) {
        std::fprintf(stderr, "\r%*s\r", static_cast<int>(std::exchange(status_width, 0)), "");
    }
}

void write_to_stderr(const std::string& line) {
    wipe_status();
    std::fflush(stdout);  // keeps the order where both go to one place
    std::fwrite(line.data(), 1, line.size(), stderr);
}

}  // namespace

Console Console::recording_to(Json& transcript) const {
    Console own = remote_ != nullptr ? Console(*remote_) : Console(json_);
    own.transcript_ = &(transcript = Json::array());
    return own;
}

void Console::replay(const Json& transcript) {
    for (const Json& call : transcript) {
        const std::string kind = call.at(0);
        if (kind == "json") {
            write_json(call.at(1));
        } else if (kind == "line") {
            result(call.at(1).get<std::string>());
        } else if (kind == "failure") {
            fail();
        } else {
            say(kind, call.at(1), call.at(2).get<std::string>(), call.at(3));
        }
    }
}

const std::atomic<bool>& Console::stop() const {
    return remote_ != nullptr ? *remote_->stop : detail::interrupted();
}

void Console::offer_readings(const std::vector<Reading>& readings) const {
    Json list = Json::array();
    for (const auto& [encoding, text] : readings) {
        list.push_back({{"encoding", encoding}, {"text", text}});
    }
    if (remote_ != nullptr && !list.empty()) {
        remote_->send({{"readings", list}});
    }
}

void Console::show_progress(std::size_t done, std::size_t total) const {
    constexpr std::size_t width = 30;
    if (remote_ != nullptr) {
        remote_->send({{"progress", {{"done", done}, {"total", total}}}});
    } else if (detail::is_terminal(stderr)) {
        const std::string bar = total == 0
                                    ? ""
                                    : fmt::format("[{:<{}}] {} of {}", std::string(width * done / total, '#'),
                                                  width, done, total);
        write_to_stderr(bar);
        status_width = bar.size();
    }
}

void Console::write(std::string_view bytes) {
    static const bool shares_terminal = detail::is_terminal(stdout);
    if (shares_terminal) {
        wipe_status();
    }
    if (std::fwrite(bytes.data(), 1, bytes.size(), stdout) != bytes.size()) {
        detail::refuse_writing("Standard output", errno);
    }
}

void Console::write_json(const Json& object) {
    if (transcript_ != nullptr) {
        transcript_->push_back(Json::array({"json", object}));
    } else if (!file_warnings_.empty()) {
        Json whole = object;
        whole["file_warnings"] = json_of(std::exchange(file_warnings_, {}), names_);
        write_json(whole);
    } else if (remote_ != nullptr) {
        remote_->send({{"result", object}});
    } else {
        write(line_of(object));
    }
}

void Console::flush() {
    errno = EIO;
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
        detail::refuse_writing("Standard output", errno);
    }
}

void Console::result(std::string_view line) const {
    if (transcript_ != nullptr) {
        transcript_->push_back(Json::array({"line", line}));
    } else if (!json_) {
        write(std::string(line) + '\n');
    }
}

void Console::say(const std::string& kind, const Json& content, std::string_view place,
                  const std::string& line) const {
    if (transcript_ != nullptr) {
        transcript_->push_back(Json::array({kind, content, place, line}));
    } else if (remote_ == nullptr) {
        write_to_stderr(line);
    } else if (place.empty()) {
        remote_->send({{kind, content}});
    }
}

void Console::note(std::string_view line, std::string_view place) const {
    say("note", line, place, fmt::format("{}{}\n", place, line));
}

void Console::warn(const Diagnostic& warning, std::string_view place) const {
    say("warning", json_of(warning, names_), place,
        fmt::format("warning: {}{} [{}]\n", place, warning.message, name(warning.code)));
}

void Console::warn_of_file(const Diagnostic& warning) {
    warn(warning);
    file_warnings_.push_back(warning);
}

void Console::fail(const Diagnostic& error, std::string_view place) {
    say("error", json_of(error, names_), place,
        fmt::format("error: {}{} [{}]\n", place, error.message, name(error.code)));
    fail();
}

void Console::fail() {
    if (transcript_ != nullptr) {
        transcript_->push_back(Json::array({"failure"}));
    }
    exit_status_ = std::max(exit_status_, 1);
}

void Console::abort(const Diagnostic& error) {
    fail(error);
    exit_status_ = error.code == Code::usage ? 2 : 1;
    if (json_ && remote_ == nullptr && std::ferror(stdout) == 0) {
        // Nothing more can be said if this fails too.
        static_cast<void>(detail::as_result([&] {
            write_json({{"ok", false}, {"error", json_of(error, names_)}});
            flush();
            return true;
        }));
    }
}

void Console::report(const Answer& answer, std::string_view place, Json object) {
    if (answer.error) {
        fail(*answer.error, place);
    } else {
        for (const Diagnostic& warning : answer.parsed.value().warnings) {
            warn(warning, place);
        }
    }
    if (json_) {
        write_json(json_of(answer, std::move(object), names_));
    }
}

std::string with_addon(const Number& number) {
    return number.hyphenated() + addon_of(number);
}

std::string labelled_with_addon(const Number& number) {
    const bool has_variant = detail::printed(number) != number.hyphenated();
    return number.labelled() + (has_variant ? " as " + number.hyphenated() : "") + addon_of(number);
}

std::string describe(const Rendering& rendering) {
    const Figures& figures = rendering.figures;
    if (figures.module_mm == 0) {
        return fmt::format("{} x {} mm, as text without a barcode", decimal(rendering.width_mm, 2),
                           decimal(rendering.height_mm, 2));
    }
    return fmt::format("{} x {} mm, X {} mm ({} %), bars {} mm high, reduction {} um{}",
                       decimal(rendering.width_mm, 2), decimal(rendering.height_mm, 2),
                       decimal(figures.module_mm, 4), decimal(figures.magnification, 1),
                       decimal(figures.bar_height_mm, 2), decimal(figures.bwr_mm * 1000, 1),
                       figures.dpi ? fmt::format(", {} dpi", *figures.dpi) : "");
}

}  // namespace barline::cli
