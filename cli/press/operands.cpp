#include "press/operands.hpp"

#include <algorithm>

#include "support/path.hpp"
#include "support/refusal.hpp"

namespace barline::cli {
namespace {

namespace fs = std::filesystem;

using detail::path_of;
using detail::refuse;
using detail::shown;

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::find(words.begin(), words.end(), word) != words.end();
}

}  // namespace

bool has_ending_for(const fs::path& file, Work work) {
    const std::string ending = detail::ascii_lower(file.extension().string());
    return ending == ".pdf" || (work == Work::reads_artwork &&
                                is_among(ending, {".eps", ".png", ".tif", ".tiff", ".jpg", ".jpeg"}));
}

FoundFiles find_files(std::span<const std::string> operands, Work work, const Console& console) {
    FoundFiles found;
    auto& [taken, present, has_folder] = found;
    for (const std::string& operand : operands) {
        if (std::error_code ignored; !fs::is_directory(path_of(operand), ignored)) {
            taken.push_back(present.emplace_back(path_of(operand)));
            continue;
        }
        has_folder = true;
        std::vector<std::string> others;
        for (const fs::path& file : files_in(path_of(operand)).value()) {
            // Reading a pipe or a device might never end.
            if (std::error_code ignored;
                has_ending_for(present.emplace_back(file), work) && !fs::is_other(file, ignored)) {
                taken.push_back(file);
            } else {
                others.push_back(file.filename().string());
            }
        }
        if (!others.empty()) {
            console.note(fmt::format("{}: {} of another type {} left out, such as {}", shown(operand),
                                     detail::counted(others.size(), "file"),
                                     others.size() == 1 ? "is" : "are", shown(others.front())));
        }
    }
    if (taken.empty()) {
        refuse(Code::empty,
               "{} has no {} file. Name the folder that holds them; folders inside it are not read.",
               operands.empty() ? "The command" : shown(operands.front()),
               work == Work::reads_artwork ? "PDF, EPS, PNG, TIFF or JPEG" : "PDF");
    }
    return found;
}

bool is_number_operand(const std::string& operand) {
    std::error_code ignored;
    const std::string ending = path_of(operand).extension().string();
    const bool has_extension = ending.size() > 1 && ending.size() < 6 && detail::is_ascii_letter(ending[1]);
    return operand != "-" && !fs::exists(path_of(operand), ignored) && !has_extension &&
           detail::count_digits(operand) > 0;
}

}  // namespace barline::cli
