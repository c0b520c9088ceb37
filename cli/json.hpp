#pragma once

#include <barline/number.hpp>
#include <barline/render.hpp>

#include <nlohmann/json.hpp>

// The JSON that the commands share. docs/json.md describes it; keys are never renamed or removed.
namespace barline::cli {

using Json = nlohmann::ordered_json;

/// Rounds away the noise of binary fractions.
double rounded(double value, int places);

Json to_json(const Diagnostic& diagnostic);
Json to_json(const std::vector<Diagnostic>& diagnostics);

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
    /// Adds the warnings that the answer does not have yet.
    void warn(const std::vector<Diagnostic>& warnings);
    void add_file(std::string_view path, const Rendering& rendering);
};

/// Appends the answer's members to `object`.
Json to_json(const Answer& answer, Json object = Json::object());

}  // namespace barline::cli
