#pragma once

#include <string_view>

#include "protocol/json.hpp"

namespace barline::cli {

/// Results to stdout, everything else to stderr, and the exit status that follows from them.
class Console {
public:
    explicit Console(bool json) : json_(json) {}

    bool wants_json() const { return json_; }
    int exit_status() const { return exit_status_; }

    /// These three refuse with `write` if stdout is closed or full.
    static void write(std::string_view bytes);
    static void write_json(const Json& object);
    static void flush();

    /// A line for people, left out under --json.
    void result(std::string_view line) const;
    /// `place` is a prefix such as "row 4: ".
    static void note(std::string_view line, std::string_view place = "");
    static void warn(const Diagnostic& warning, std::string_view place = "");
    /// A line on the terminal that the next output wipes.
    static void show_status(std::string_view line);
    void fail(const Diagnostic& error, std::string_view place = "");
    /// Fails without a message, where the result already says why.
    void fail();
    /// An error that ends the command.
    void abort(const Diagnostic& error);

    /// The answer's error or warnings, and its JSON after the members of `object`.
    void report(const Answer& answer, std::string_view place = "", Json object = Json::object());

private:
    bool json_;
    int exit_status_ = 0;
};

/// "979-0-2600-0043-8+90000", and the same after "ISMN".
std::string with_addon(const Number& number);
std::string labelled_with_addon(const Number& number);

/// "39.29 x 31.2 mm, X 0.33 mm (100 %), ...": the figures actually used.
std::string describe(const Rendering& rendering);

}  // namespace barline::cli
