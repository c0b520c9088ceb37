#pragma once

#include <map>
#include <string>
#include <string_view>

#include "catalogue/tables/zip_file.hpp"

namespace barline::detail::inline catalogue {

/// The ZIP file that a workbook is. Its parts' names are compared in any case, and with either slash.
class Archive {
public:
    Archive(std::string_view bytes, const std::string& name);

    const std::string& name() const { return name_; }
    bool has(std::string_view part) const;
    /// Refuses once all that was read is past the limit.
    std::string read(std::string_view part);
    [[noreturn]] void refuse_damaged(std::string_view cause) const;

private:
    const std::string& name_;
    std::unique_ptr<ZipFile> zip_;
    std::map<std::string, ZipFile::Entry> entries_;
    std::size_t unpacked_ = 0;
};

}  // namespace barline::detail::inline catalogue
