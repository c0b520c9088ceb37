#include "system/output.hpp"

#include <cerrno>
#include <random>
#include <system_error>

#include "support/path.hpp"
#include "support/refusal.hpp"

namespace barline::detail::inline system {
namespace {

const char* way_out(int cause) {
    switch (cause) {
    case ENOSPC:
#ifdef EDQUOT
    case EDQUOT:
#endif
    case EFBIG:
        return "Free some space or write to another disk.";
    case ENOENT:
    case ENOTDIR:
        return "Create the folder first, or correct its name.";
    case EACCES:
    case EPERM:
    case EROFS:
        return "Change the permissions or write somewhere else.";
    case EBUSY:
        return "Close it in the program that has it open.";
    case EILSEQ:
        return "Give it a name in UTF-8.";
    default:
        return "Choose another output.";
    }
}

}  // namespace

void refuse_writing(const std::filesystem::path& path, int cause) {
    refuse(Code::write, "{} cannot be written: {}. {}", shown(path.string()),
           std::generic_category().message(cause), way_out(cause));
}

std::string unused_name() {
    thread_local std::mt19937_64 random(std::random_device{}());
    return fmt::format(".barline-{:016x}.tmp", random());
}

void StagedFile::fail() {
    const int cause = errno;
    discard();
    refuse_writing(folder_.path / path_of(name_), cause);
}

TemporaryFolder::~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

}  // namespace barline::detail::inline system
