#pragma once

#include <barline/cover.hpp>

#include <nlohmann/json.hpp>

#include "support/phrase.hpp"

// The JSON that the commands share. docs/json.md describes it; keys are never renamed or removed.
namespace barline::cli {

using Json = nlohmann::ordered_json;

using detail::OptionNames;

/// On one line, with its end.
std::string line_of(const Json& object);

Json json_of(const Diagnostic& diagnostic, const OptionNames& names);
Json json_of(const std::vector<Diagnostic>& diagnostics, const OptionNames& names);

Json json_of(const Rect& rect);

/// The options as the fields of a form.
Json fields_of(std::span<const OptionInfo> table);

/// An entry of `files`.
Json file_json(std::string_view path, const Rendering& rendering);

/// What became of one number.
struct Answer {
    std::string input{};
    std::optional<Parsed<Number>> parsed{};
    std::optional<Diagnostic> error{};
    Json files{};  ///< null unless something was rendered

    /// Reads the number, and holds the error if it is refused.
    static Answer reading(std::string_view text, const Options& options);
    /// The same for artwork, whose number has the add-on that will be drawn.
    static Answer drawing(std::string_view text, const Options& options);
    /// The options for this number's artwork, which may print its qualifier.
    Options own(const Options& options) const { return with_qualifier(options, parsed.value().qualifier); }
    /// Adds the warnings that the answer does not have yet.
    void warn(const std::vector<Diagnostic>& warnings);
    void add_file(std::string_view path, const Rendering& rendering);
    /// With where the artwork went.
    void add_cover(std::string_view path, const PlacedCover& cover);
};

/// Runs `work` for an accepted number, and keeps a refusal as the answer's error.
template <class Work>
void attempt(Answer& answer, Work&& work) {
    try {
        if (!answer.error) {
            work(answer.parsed.value().number);
        }
    } catch (const Error& error) {
        answer.error = error.diagnostic();
    }
}

/// Appends the answer's members to `object`.
Json json_of(const Answer& answer, Json object, const OptionNames& names);

}  // namespace barline::cli
