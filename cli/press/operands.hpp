#pragma once

#include <filesystem>

#include "front/console.hpp"
#include "press/job.hpp"

// Which files the operands of `place`, `verify` and `mend` stand for.
namespace barline::cli {

struct FoundFiles {
    std::vector<std::filesystem::path> taken{};
    std::vector<std::filesystem::path> present{};  ///< those, and a folder's files of other types
    bool has_folder = false;
};

/// Says what it leaves out, and refuses to find nothing.
FoundFiles find_files(std::span<const std::string> operands, Work work, const Console& console);

/// A missing file such as list-2026.csv is no number.
bool is_number_operand(const std::string& operand);

bool has_ending_for(const std::filesystem::path& file, Work work);

}  // namespace barline::cli
