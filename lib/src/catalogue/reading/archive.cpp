#include "catalogue/reading/archive.hpp"

#include <barline/limits.hpp>

#include "support/refusal.hpp"

namespace barline::detail {
namespace {

std::string entry_key(std::string_view part) {
    const std::string key = ascii_lower(replaced(part, "\\", "/"));
    return key.starts_with('/') ? key.substr(1) : key;
}

}  // namespace

Archive::Archive(std::string_view bytes, const std::string& name) : name_(name) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    zip_.reset(source == nullptr ? nullptr : zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (!zip_) {
        zip_source_free(source);
        refuse_damaged("it is cut short, or not a workbook");
    }
    const auto count = static_cast<zip_uint64_t>(zip_get_num_entries(zip_.get(), 0));
    for (zip_uint64_t index = 0; index < count; ++index) {
        if (const char* entry = zip_get_name(zip_.get(), index, 0)) {
            entries_.emplace(entry_key(entry), index);
        }
    }
}

bool Archive::has(std::string_view part) const {
    return entries_.contains(entry_key(part));
}

std::string Archive::read(std::string_view part) {
    const auto entry = entries_.find(entry_key(part));
    zip_stat_t status{};
    if (entry == entries_.end() || zip_stat_index(zip_.get(), entry->second, 0, &status) != 0) {
        refuse_damaged(fmt::format("it lacks {}", part));
    }
    if (status.size > limits::workbook_unpacked_bytes - unpacked_) {
        refuse(Code::limit,
               "{} unpacks past the limit of {} MB. Save the sheet with the numbers by itself, or as CSV.",
               shown(name_), limits::workbook_unpacked_bytes / limits::megabyte);
    }
    unpacked_ += status.size;
    const Handle<zip_file_t, zip_fclose> file(zip_fopen_index(zip_.get(), status.index, 0));
    std::string bytes(status.size, '\0');
    char beyond = 0;  // reading to the end makes libzip compare the checksum
    if (!file ||
        zip_fread(file.get(), bytes.data(), bytes.size()) != static_cast<zip_int64_t>(bytes.size()) ||
        zip_fread(file.get(), &beyond, 1) != 0) {
        refuse_damaged(fmt::format("{} cannot be unpacked", part));
    }
    return bytes;
}

void Archive::refuse_damaged(std::string_view cause) const {
    refuse(Code::file_format, "{} is a damaged workbook: {}. Open it and save it again as .xlsx or CSV.",
           shown(name_), shown(cause));
}

}  // namespace barline::detail
