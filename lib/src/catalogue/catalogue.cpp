#include <barline/limits.hpp>

#include "catalogue/contents.hpp"
#include "support/refusal.hpp"
#include "system/input.hpp"

namespace barline {

using namespace detail;

Result<Catalogue> Catalogue::read(const std::filesystem::path& file, const CatalogueOptions& options) {
    return as_result([&] {
        return parse(read_file(file, limits::catalogue_bytes, "a catalogue"), file.string(), options).value();
    });
}

Result<Catalogue> Catalogue::parse(std::string bytes, const std::string& name,
                                   const CatalogueOptions& options) {
    return as_result([&] {
        require_within_limits(0, 0, bytes.size(), name);
        return Catalogue(
            std::make_shared<const Contents>(read_source(std::move(bytes), name, options), options));
    });
}

std::size_t Catalogue::size() const {
    return contents_->source.rows.size();
}

Row Catalogue::row(std::size_t index) const {
    return contents_->audited(index);
}

const std::vector<std::string>& Catalogue::columns() const {
    return contents_->source.columns.names;
}

Result<std::size_t> Catalogue::column_named(std::string_view name) const {
    return as_result([&] { return contents_->source.columns.named(name); });
}

std::string_view Catalogue::cell(std::size_t index, std::size_t column) const {
    return contents_->source.table.cell(contents_->source.rows.at(index), column);
}

const std::string& Catalogue::description() const {
    return contents_->source.description;
}

const std::vector<Diagnostic>& Catalogue::warnings() const {
    return contents_->source.warnings;
}

}  // namespace barline
