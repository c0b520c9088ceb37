#include <barline/file.hpp>

#include <cerrno>
#include <deque>

#include "support/refusal.hpp"
#include "system/output.hpp"

namespace barline {

using namespace detail;

Result<> write_files(const std::vector<FileContent>& files) {
    return as_result([&] {
        std::deque<Folder> folders;
        std::deque<StagedFile> staged;
        std::vector<const FileContent*> streams;
        for (const FileContent& file : files) {
            if (file.path.string().find('\0') != std::string::npos) {
                refuse_writing(file.path, EINVAL);
            }
            const Destination destination = destination_of(file.path);
            if (destination.stream) {
                streams.push_back(&file);
            } else {
                staged.emplace_back(folders.emplace_back(destination.file.parent_path(), file.path),
                                    destination.file.filename().string(), file.bytes,
                                    destination.replaced_mode);
            }
        }
        for (const FileContent* file : streams) {
            write_stream(file->path, file->bytes);
        }
        for (StagedFile& file : staged) {
            file.commit();
        }
        return std::monostate();
    });
}

Result<> write_file(const std::filesystem::path& path, std::string_view bytes) {
    return write_files({{path, bytes}});
}

}  // namespace barline
