#include "tasks/archive.hpp"

#include <zip.h>

#include <set>

#include "support/handle.hpp"
#include "support/refusal.hpp"

namespace barline::web {

void write_zip(const std::filesystem::path& folder, const std::filesystem::path& zip,
               const std::atomic<bool>& stop) {
    constexpr zip_uint32_t quickest = 1;
    const std::set<std::filesystem::path> files(std::filesystem::directory_iterator(folder), {});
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
    for (const std::filesystem::path& file : files) {
        detail::Handle<zip_source_t, zip_source_free> source(
            zip_source_file(archive.get(), file.string().c_str(), 0, 0));
        require(source != nullptr && !stop);
        const zip_int64_t index =
            zip_file_add(archive.get(), file.filename().string().c_str(), source.get(), ZIP_FL_ENC_UTF_8);
        require(index >= 0);
        static_cast<void>(source.release());  // the archive has it now
        zip_set_file_compression(archive.get(), static_cast<zip_uint64_t>(index), ZIP_CM_DEFLATE, quickest);
    }
    zip_register_cancel_callback_with_state(
        archive.get(),
        [](zip_t*, void* flag) { return *static_cast<const std::atomic<bool>*>(flag) ? 1 : 0; }, nullptr,
        const_cast<std::atomic<bool>*>(&stop));
    require(zip_close(archive.get()) == 0);
    static_cast<void>(archive.release());
}

}  // namespace barline::web
