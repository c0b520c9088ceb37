#include <barline/batch.hpp>
#include <barline/limits.hpp>

#include <algorithm>
#include <deque>
#include <unordered_map>

#include "catalogue/reading/unicode.hpp"
#include "catalogue/rows/file_names.hpp"
#include "catalogue/rows/in_order.hpp"
#include "support/refusal.hpp"
#include "support/sample.hpp"
#include "system/output.hpp"

namespace barline {

using namespace detail;

namespace {

struct Job {
    BatchRow result;
    std::string stem{};
};

class Batch {
public:
    Batch(const Catalogue& catalogue, const BatchOptions& batch_options, const Options& options)
        : catalogue_(catalogue),
          formats_(batch_options.formats),
          options_(options),
          names_(batch_options.name, catalogue),
          folder_(prepared(batch_options.folder)) {}

    /// One row at a time and in order, so that the earlier of two rows always gets their name.
    Job claim(std::size_t index) {
        Job job{{catalogue_.row(index)}};
        Row& row = job.result.row;
        if (row.error) {
            return job;
        }
        job.stem = names_.name(row, index);
        if (job.stem.empty()) {
            row.error =
                Diagnostic{Code::empty,
                           "This row gives an empty file name. Fill in its cells, or put {ismn} in --name."};
        } else if (const auto [owner, is_new] = owners_.emplace(case_folded(job.stem), index); !is_new) {
            row.error = diagnostic(Code::duplicate,
                                   "The file name \"{}\" is already that of {}. Remove a repeated row, "
                                   "or put {{ismn}} in --name.",
                                   shown(job.stem), catalogue_.address(owner->second).words);
        }
        return job;
    }

    void write(Job& job) const {
        Row& row = job.result.row;
        if (!row.error) {
            if (Result<std::vector<WrittenFile>> files =
                    as_result([&] { return write_files_of(row, job.stem); })) {
                job.result.files = std::move(files).value();
            } else {
                row.error = files.error();
            }
        }
    }

private:
    /// Options that no row could pass are refused once, before there is a folder.
    Folder prepared(const std::filesystem::path& path) const {
        for (const Format format : formats_) {
            static_cast<void>(render(sample_number(options_.kind), format, options_).value());
        }
        if (formats_.empty() || path.empty()) {
            refuse(Code::usage, "A batch needs a folder and a format. Give --out-dir and --format.");
        }
        std::error_code cause;
        std::filesystem::create_directories(path, cause);
        if (cause) {
            refuse_writing(path, cause.value());
        }
        Folder folder(path, path);
        folder.require_writable();
        return folder;
    }

    std::vector<WrittenFile> write_files_of(const Row& row, const std::string& stem) const {
        std::optional<Options> with_addon;
        if (row.addon) {
            with_addon.emplace(options_).addon = row.addon;
        }
        std::vector<WrittenFile> files;
        std::deque<StagedFile> staged;
        for (const Format format : formats_) {
            WrittenFile& file = files.emplace_back(
                WrittenFile{stem + '.' + extension(format),
                            render(row.parsed->number, format, with_addon ? *with_addon : options_).value()});
            staged.emplace_back(folder_, file.name, std::string(std::move(file.rendering.bytes)));
        }
        for (StagedFile& file : staged) {
            file.commit();
        }
        return files;
    }

    const Catalogue& catalogue_;
    const std::vector<Format>& formats_;
    const Options& options_;
    NameTemplate names_;
    Folder folder_;
    std::unordered_map<std::string, std::size_t> owners_;
};

}  // namespace

Result<> batch(const Catalogue& catalogue, const BatchOptions& batch_options, const Options& options,
               const std::function<void(BatchRow)>& report) {
    return as_result([&] {
        const int jobs =
            std::clamp(batch_options.jobs.value_or(static_cast<int>(std::thread::hardware_concurrency())), 1,
                       limits::jobs);
        Batch work(catalogue, batch_options, options);
        const std::size_t done = run_in_order(
            catalogue.size(), static_cast<std::size_t>(jobs), batch_options.stop,
            [&](std::size_t index) { return work.claim(index); }, [&](Job& job) { work.write(job); },
            [&](Job& job) { report(std::move(job.result)); });
        if (done < catalogue.size()) {
            refuse(Code::interrupted,
                   "The batch was interrupted after {} of {} rows. Their files are whole; run it again for "
                   "the rest.",
                   done, catalogue.size());
        }
        return std::monostate();
    });
}

}  // namespace barline
