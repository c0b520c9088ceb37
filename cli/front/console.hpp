#pragma once

#include <barline/catalogue.hpp>

#include <atomic>
#include <functional>
#include <string_view>

#include "protocol/json.hpp"

namespace barline::cli {

/// Stands in for the terminal where the page runs a command.
struct Remote {
    /// Gets objects with one member: `result`, `note`, `warning`, `error`, `readings` or `progress`.
    std::function<void(Json)> send;
    const std::atomic<bool>* stop = nullptr;
    std::string upload_name{};  ///< what the user calls the command's file
    OptionNames names{};
    std::optional<std::vector<std::size_t>> rows{};  ///< of a catalogue, if the user has chosen some
    bool wants_closeups = false;
};

/// Results to stdout, everything else to stderr, and the exit status that follows from them.
class Console {
public:
    explicit Console(bool json) : json_(json) {}
    explicit Console(const Remote& remote) : json_(true), remote_(&remote), names_(remote.names) {}

    /// One that keeps in `transcript` all that it is told but progress, for replay().
    Console recording_to(Json& transcript) const;
    void replay(const Json& transcript);

    /// Null in a terminal.
    const Remote* remote() const { return remote_; }
    bool wants_json() const { return json_; }
    int exit_status() const { return exit_status_; }
    /// The reader's words for the options. In a terminal there are none, and so the flags stay.
    const OptionNames& names() const { return names_; }
    /// True once the user wants the work to end.
    const std::atomic<bool>& stop() const;
    /// The user's name for an input file.
    std::string name_of(const std::string& path) const {
        return remote_ != nullptr ? remote_->upload_name : path;
    }

    /// These three refuse with `write` if stdout is closed or full.
    static void write(std::string_view bytes);
    void write_json(const Json& object);
    static void flush();

    /// A line for people, left out under --json.
    void result(std::string_view line) const;
    /// `place` is a prefix such as "row 4: ", for what also stands in that row's JSON.
    void note(std::string_view line, std::string_view place = "") const;
    void warn(const Diagnostic& warning, std::string_view place = "") const;
    /// Of a whole file. The next object carries it too, so that each line of JSON is still one number's.
    void warn_of_file(const Diagnostic& warning);
    /// The page lets its user choose between them.
    void offer_readings(const std::vector<Reading>& readings) const;
    /// A bar on stderr, if that is a terminal. The next output wipes it, as does a total of 0.
    void show_progress(std::size_t done, std::size_t total) const;
    void fail(const Diagnostic& error, std::string_view place = "");
    /// Fails without a message, where the result already says why.
    void fail();
    /// An error that ends the command.
    void abort(const Diagnostic& error);

    /// The answer's error or warnings, and its JSON after the members of `object`.
    void report(const Answer& answer, std::string_view place = "", Json object = Json::object());

private:
    void say(const std::string& kind, const Json& content, std::string_view place,
             const std::string& line) const;

    bool json_;
    const Remote* remote_ = nullptr;
    Json* transcript_ = nullptr;
    OptionNames names_;
    std::vector<Diagnostic> file_warnings_;  // until an object has carried them
    int exit_status_ = 0;
};

/// "979-0-2600-0043-8+90000", and the same after "ISMN".
std::string with_addon(const Number& number);
std::string labelled_with_addon(const Number& number);

/// "39.29 x 31.2 mm, X 0.33 mm (100 %), ...": the figures actually used.
std::string describe(const Rendering& rendering);

}  // namespace barline::cli
