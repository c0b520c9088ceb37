#include "catalogue/tables/records.hpp"

#include "number/kinds.hpp"
#include "number/search.hpp"

namespace barline::detail::inline catalogue {

void Publication::note_numbers_in(std::string_view other_field) {
    for (const Mention& mention : find_ismns(other_field)) {
        elsewhere.append(elsewhere.empty() ? "" : "; ").append(mention.text);
    }
}

RecordTable::RecordTable(const std::string& name, Kind kind) : table_(name) {
    table_.add_cell(label_of(kind));
    for (const char* header : {"Title", "Contributor", "Qualifier", "Status", "Volume", "EAN", "Related"}) {
        table_.add_cell(header);
    }
    table_.end_row(0);
}

void RecordTable::add(Publication publication) {
    ++count_;
    if (publication.entries.empty()) {
        publication.entries.emplace_back();
    }
    for (Publication::Entry& entry : publication.entries) {
        if (entry.number.empty() && entry.status.empty()) {
            entry.status = "no number";  // so that the row is not blank
        }
        for (const std::string_view cell : std::initializer_list<std::string_view>{
                 entry.number, publication.title, publication.contributor, entry.qualifier, entry.status,
                 publication.volume, entry.ean, publication.elsewhere}) {
            table_.add_cell(cell);
        }
        table_.end_row(count_);
        publication.elsewhere.clear();
    }
}

}  // namespace barline::detail::inline catalogue
