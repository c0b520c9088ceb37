#include "catalogue/tables/zip_file.hpp"

#include <zip.h>

#include "support/handle.hpp"

namespace barline::detail::inline catalogue {
namespace {

class LibzipFile final : public ZipFile {
public:
    explicit LibzipFile(Handle<zip_t, zip_discard> zip) : zip_(std::move(zip)) {}

    std::vector<Entry> entries() const override {
        std::vector<Entry> all;
        const auto count = static_cast<zip_uint64_t>(zip_get_num_entries(zip_.get(), 0));
        for (zip_uint64_t index = 0; index < count; ++index) {
            if (zip_stat_t status{}; zip_stat_index(zip_.get(), index, 0, &status) == 0) {
                all.push_back({status.name, index, status.size});
            }
        }
        return all;
    }

    std::optional<std::string> unpack(const Entry& entry) override {
        const Handle<zip_file_t, zip_fclose> file(zip_fopen_index(zip_.get(), entry.index, 0));
        std::string bytes(static_cast<std::size_t>(entry.size), '\0');
        char beyond = 0;  // reading to the end makes libzip compare the checksum
        if (!file ||
            zip_fread(file.get(), bytes.data(), bytes.size()) != static_cast<zip_int64_t>(bytes.size()) ||
            zip_fread(file.get(), &beyond, 1) != 0) {
            return std::nullopt;
        }
        return bytes;
    }

private:
    Handle<zip_t, zip_discard> zip_;
};

}  // namespace

std::unique_ptr<ZipFile> open_zip(std::string_view bytes) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    Handle<zip_t, zip_discard> zip(source == nullptr ? nullptr
                                                     : zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (!zip) {
        zip_source_free(source);
        return nullptr;
    }
    return std::make_unique<LibzipFile>(std::move(zip));
}

}  // namespace barline::detail::inline catalogue
