#include "catalogue/tables/archive.hpp"

#include <barline/limits.hpp>

#include "support/refusal.hpp"

namespace barline::detail::inline catalogue {
namespace {

std::string entry_key(std::string_view part) {
    const std::string key = ascii_lower(replaced(part, "\\", "/"));
    return key.starts_with('/') ? key.substr(1) : key;
}

}  // namespace

Archive::Archive(std::string_view bytes, const std::string& name) : name_(name), zip_(open_zip(bytes)) {
    if (!zip_) {
        refuse_damaged("it is cut short, or not a workbook");
    }
    for (const ZipFile::Entry& entry : zip_->entries()) {
        entries_.emplace(entry_key(entry.name), entry);
    }
}

bool Archive::has(std::string_view part) const {
    return entries_.contains(entry_key(part));
}

std::string Archive::read(std::string_view part) {
    const auto entry = entries_.find(entry_key(part));
    if (entry == entries_.end()) {
        refuse_damaged(fmt::format("it lacks {}", part));
    }
    if (entry->second.size > limits::workbook_unpacked_bytes - unpacked_) {
        refuse(Code::limit,
               "{} unpacks past the limit of {} MB. Save the sheet with the numbers by itself, or as CSV.",
               shown(name_), limits::workbook_unpacked_bytes / limits::megabyte);
    }
    unpacked_ += entry->second.size;
    std::optional<std::string> bytes = zip_->unpack(entry->second);
    if (!bytes) {
        refuse_damaged(fmt::format("{} cannot be unpacked", part));
    }
    return std::move(*bytes);
}

void Archive::refuse_damaged(std::string_view cause) const {
    refuse(Code::file_format, "{} is a damaged workbook: {}. Open it and save it again as .xlsx or CSV.",
           shown(name_), shown(cause));
}

}  // namespace barline::detail::inline catalogue
