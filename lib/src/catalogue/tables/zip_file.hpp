#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace barline::detail::inline catalogue {

/// A ZIP file in memory. Abstract, so that the command can leave libzip unloaded until it meets one.
class ZipFile {
public:
    struct Entry {
        std::string name;
        std::uint64_t index;
        std::uint64_t size;  ///< unpacked, as the file claims
    };

    virtual ~ZipFile() = default;
    virtual std::vector<Entry> entries() const = 0;
    /// Empty if it is damaged.
    virtual std::optional<std::string> unpack(const Entry& entry) = 0;
};

/// Null if `bytes`, which must outlive it, are not a whole ZIP file.
std::unique_ptr<ZipFile> open_zip(std::string_view bytes);

}  // namespace barline::detail::inline catalogue
