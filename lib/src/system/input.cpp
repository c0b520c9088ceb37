#include "system/input.hpp"

#include <barline/limits.hpp>

#include <array>
#include <cerrno>
#include <system_error>

#include "support/refusal.hpp"
#include "system/files.hpp"

namespace barline::detail::inline system {
namespace {

[[noreturn]] void refuse_reading(std::string_view name, int cause) {
    refuse(Code::read, "{} cannot be read: {}. {}", shown(name), std::generic_category().message(cause),
           cause == EILSEQ ? "Give it a name in UTF-8." : "Check the name and the permissions.");
}

}  // namespace

InputFile open_input(const std::filesystem::path& path) {
    std::error_code ignored;
    if (path.string().find('\0') != std::string::npos) {
        refuse_reading(path.string(), EINVAL);
    }
    if (std::filesystem::is_directory(path, ignored)) {
        refuse_reading(path.string(), EISDIR);
    }
    InputFile file(open_for_reading(path));
    if (!file) {
        const int cause = errno;
        refuse_reading(path.string(), cause);
    }
    return file;
}

std::string read_all(std::FILE* file, std::string_view name, std::size_t limit, std::string_view what) {
    const auto require_room = [&](std::size_t size) {
        if (size > limit) {
            refuse(Code::limit,
                   "{} is over the limit of {} MB for {}. Check that it is the right file, or split it.",
                   shown(name), limit / limits::megabyte, what);
        }
    };
    std::string bytes;
    if (const std::optional<std::size_t> size = size_of(file)) {
        require_room(*size);
        bytes.reserve(*size);
    }
    std::array<char, 65536> block{};
    while (const std::size_t count = std::fread(block.data(), 1, block.size(), file)) {
        require_room(bytes.size() + count);
        bytes.append(block.data(), count);
    }
    if (std::ferror(file) != 0) {
        refuse_reading(name, errno);
    }
    return bytes;
}

std::string read_file(const std::filesystem::path& path, std::size_t limit, std::string_view what) {
    return read_all(open_input(path).get(), path.string(), limit, what);
}

}  // namespace barline::detail::inline system
