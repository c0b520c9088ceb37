#include "pdf/content.hpp"

#include <barline/limits.hpp>

#include "support/refusal.hpp"

namespace barline::detail::inline pdf {
namespace {

class Filter : public QPDFObjectHandle::TokenFilter {
public:
    explicit Filter(const OperatorEditor& edit) : edit_(edit) {}

    void handleToken(const QPDFTokenizer::Token& token) override {
        instruction_ += token.getRawValue();
        if (token.getType() == QPDFTokenizer::tt_word) {
            try {
                edit_(token.getValue(), operands_, instruction_);
            } catch (const Error&) {
                refusal_ = std::current_exception();
                throw;
            }
            kept_ += instruction_;
            operands_.clear();
            instruction_.clear();
        } else if (token.getType() != QPDFTokenizer::tt_space &&
                   token.getType() != QPDFTokenizer::tt_comment && operands_.size() < most_operands) {
            operands_.push_back(token);
        }
    }

    std::string edited(const QPDFObjectHandle& page_or_form) {
        try {
            QPDFPageObjectHelper(page_or_form).filterContents(this);
        } catch (const std::exception&) {
            if (!refusal_) {
                throw;
            }
        }
        if (refusal_) {  // which qpdf has swallowed, or put in its own words
            std::rethrow_exception(refusal_);
        }
        return std::move(kept_) + instruction_;
    }

private:
    const OperatorEditor& edit_;
    std::exception_ptr refusal_;
    Operands operands_;
    std::string kept_;
    std::string instruction_;
};

/// Counts what a stream unpacks to, and stops a small file that unpacks without end.
class Meter : public Pl_Discard {
public:
    void write(const unsigned char* /*data*/, std::size_t size) override {
        bytes_ += size;
        require_within_limit();
    }
    void require_within_limit() const {
        if (bytes_ > limits::page_content_bytes) {
            refuse(Code::limit,
                   "A page's drawing commands unpack past the limit of {} MB. Simplify or flatten the page.",
                   limits::page_content_bytes / limits::megabyte);
        }
    }

private:
    std::size_t bytes_ = 0;
};

}  // namespace

bool is_among(std::string_view name, std::string_view list) {
    for (std::size_t at = 0; !name.empty() && (at = list.find(name, at)) != std::string_view::npos; ++at) {
        const std::size_t end = at + name.size();
        if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) {
            return true;
        }
    }
    return false;
}

double number_at(const Operands& operands, std::size_t index) {
    return index < operands.size() ? parse_decimal(operands[index].getValue()).value_or(0) : 0;
}

std::string edit_content(QPDFObjectHandle page_or_form, const OperatorEditor& edit) {
    Meter meter;
    for (QPDFObjectHandle& stream :
         page_or_form.isStream() ? std::vector{page_or_form} : page_or_form.getPageContents()) {
        stream.pipeStreamData(&meter, nullptr, 0, qpdf_dl_specialized, true);
        meter.require_within_limit();  // qpdf swallows what a pipeline throws
    }
    return Filter(edit).edited(page_or_form);
}

std::string filter_content(const QPDFObjectHandle& page_or_form, const OperatorFilter& keep) {
    return edit_content(page_or_form,
                        [&](std::string_view name, const Operands& given, std::string& instruction) {
                            if (!keep(name, given)) {
                                instruction.clear();
                            }
                        });
}

QPDFObjectHandle packed_stream(QPDF& document, const std::string& content) {
    std::string packed;
    Pl_String sink("content", nullptr, packed);
    Pl_Flate deflate("content", &sink, Pl_Flate::a_deflate);
    const std::string ended = content + '\n';  // of no bytes at all, qpdf makes no deflated stream
    deflate.write(reinterpret_cast<const unsigned char*>(ended.data()), ended.size());
    deflate.finish();
    Object stream = Object::newStream(&document);
    stream.replaceStreamData(packed, Object::newName("/FlateDecode"), Object::newNull());
    return stream;
}

std::string colourless_content(const QPDFObjectHandle& page) {
    return filter_content(
        page, [](std::string_view name, const Operands&) { return name != "rg" && name != "gs"; });
}

QPDFObjectHandle real_array(std::initializer_list<double> numbers) {
    QPDFObjectHandle array = QPDFObjectHandle::newArray();
    for (const double number : numbers) {
        array.appendItem(QPDFObjectHandle::newReal(decimal(number, 6)));
    }
    return array;
}

}  // namespace barline::detail::inline pdf
