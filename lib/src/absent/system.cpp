// Stands in for lib/src/system where there are no files.
#include <barline/file.hpp>

#include <ctime>

#include "support/host.hpp"
#include "support/refusal.hpp"

namespace barline {

std::string detail::read_file(const std::filesystem::path& path, std::size_t /*limit*/,
                              std::string_view what) {
    refuse(Code::unavailable,
           "This build of Barline has no files, so {} cannot be {}. Give its options one by one.",
           shown(path.string()), what);
}

std::int64_t detail::document_time() {
    return std::time(nullptr);
}

Result<> write_files(const std::vector<FileContent>& /*files*/) {
    return Diagnostic{Code::unavailable, "This build of Barline has no files. Save the bytes yourself."};
}

Result<> write_file(const std::filesystem::path& path, std::string_view bytes) {
    return write_files({{path, bytes}});
}

}  // namespace barline
