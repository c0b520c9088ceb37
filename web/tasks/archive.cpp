#include "tasks/archive.hpp"

#include <zip.h>

#include <set>

#include "support/handle.hpp"
#include "support/refusal.hpp"

namespace barline::web {

std::vector<ZipEntry> entries_in(const std::filesystem::path& folder) {
    std::vector<ZipEntry> entries;
    for (const auto& file :
         std::set<std::filesystem::path>(std::filesystem::directory_iterator(folder), {})) {
        entries.push_back({file.filename().string(), file, 0, std::filesystem::file_size(file)});
    }
    return entries;
}

void write_zip(const std::vector<ZipEntry>& entries, const std::filesystem::path& zip,
               const std::atomic<bool>& stop) {
    constexpr zip_uint32_t quickest = 1;
    constexpr std::uint64_t most_deflated = 1'000'000;  // a larger file is a cover, whose pictures are packed
    detail::Handle<zip_t, zip_discard> archive(
        zip_open(zip.string().c_str(), ZIP_CREATE | ZIP_EXCL, nullptr));
    const auto require = [&](bool done) {
        if (!done) {
            detail::refuse(stop ? Code::interrupted : Code::write,
                           "The ZIP file cannot be written: {}. Free some space.",
                           archive ? zip_strerror(archive.get()) : "it cannot be created");
        }
    };
    require(archive != nullptr);
    for (const auto& [name, file, start, size] : entries) {
        detail::Handle<zip_source_t, zip_source_free> source(
            zip_source_file(archive.get(), file.string().c_str(), start, static_cast<zip_int64_t>(size)));
        require(source != nullptr && !stop);
        const zip_int64_t index = zip_file_add(archive.get(), name.c_str(), source.get(), ZIP_FL_ENC_UTF_8);
        require(index >= 0);
        static_cast<void>(source.release());  // the archive has it now
        zip_set_file_compression(archive.get(), static_cast<zip_uint64_t>(index),
                                 size > most_deflated ? ZIP_CM_STORE : ZIP_CM_DEFLATE, quickest);
    }
    zip_register_cancel_callback_with_state(
        archive.get(),
        [](zip_t*, void* flag) { return *static_cast<const std::atomic<bool>*>(flag) ? 1 : 0; }, nullptr,
        const_cast<std::atomic<bool>*>(&stop));
    require(zip_close(archive.get()) == 0);
    static_cast<void>(archive.release());
}

}  // namespace barline::web
