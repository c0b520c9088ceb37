#pragma once

#include <barline/file.hpp>

#include <set>
#include <string>
#include <vector>

#include "front/command.hpp"
#include "front/console.hpp"

namespace barline::cli {

/// "-", or any name of the file that stdout goes to.
bool is_stdout(const std::string& path);

/// The format asked for, or else the one that the name gives. Refuses a name that says otherwise.
Format format_for(const std::string& path, std::optional<Format> asked);

/// Refuses to mix a file and JSON on stdout.
void require_stdout_free(const std::string& path, const Console& console);

/// The --output of a command that writes one PDF.
std::string only_pdf_output(const Arguments& arguments, const Console& console);

/// The list, the presets and the fonts that the flags name, with the fonts of those presets.
std::set<std::string> files_named_by(const Arguments& arguments);

/// What a path will lead to once its folders are made: "in/new/../a.pdf" is "in/a.pdf".
std::filesystem::path as_it_will_be(const std::filesystem::path& path);

/// Refuses an output that would replace an input, under any name.
void require_separate(const std::set<std::string>& inputs, const std::set<std::string>& outputs);

/// write_files(), safe from interrupts, with "-" for stdout.
void write_outputs(std::vector<FileContent> files);

/// The line about a written file: to stdout, or to stderr if stdout carries a file.
void announce(const Console& console, const std::string& path, std::string_view description,
              bool stdout_taken);

}  // namespace barline::cli
