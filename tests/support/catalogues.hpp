#pragma once

#include "shell.hpp"

namespace test {

inline const Words five_ismns{"979-0-2600-0043-8", "979-0-2600-0044-5", "979-0-2600-0045-2",
                              "979-0-2600-0046-9", "979-0-2600-0047-6"};

std::string sample(const std::string& name);

/// For each row that `check --input` reports: "ROW ISMN" or "ROW CODE". For a refused file, the code alone.
Words audit(const std::string& file, const Words& options = {});
/// The same for a file with these bytes.
Words audit_text(const std::string& bytes, const Words& options = {});
/// One member of each row that has it.
Words column(const std::string& file, const std::string& key, const Words& options = {});

/// The number of this item in the block 979-0-52017, with its hyphens.
std::string numbered(int item);
/// Writes register.csv, with the next number of that block for each #, and gives its name.
std::string register_of(const std::string& pattern);
/// What `block --next 1` gives for that block: the item, or "refused".
std::string next_item(const std::string& file, const Words& options = {});
/// The items of that block that `batch` draws without a warning on their row, or "none".
std::string drawn_in_silence(const std::string& file);

std::string text_cell(const std::string& text);
/// Zips an .ods file from its automatic styles and its <table:table> elements.
void write_ods(const std::string& file, const std::string& styles, const std::string& tables);
/// Zips an .xlsx file from the name and the <row> elements of each sheet.
void write_workbook(const std::string& file, const std::vector<std::pair<std::string, std::string>>& sheets,
                    const std::string& shared_strings = "", const std::string& styles = "");

}  // namespace test
