#include <iomanip>
#include <sstream>

#include "core/text.hpp"
#include "report.hpp"

namespace suffice::cli {
namespace {

std::string what_was_read(const TableFile& file) {
  const Table& table = file.table();
  std::string line = "Read " + count_of(table.rows(), "scenario") + " of " +
                     count_of(table.columns(), "column") + ", with " +
                     (file.has_header() ? "a header" : "no header");
  if (file.label_columns() > 0) line += " and " + count_of(file.label_columns(), "label column");
  return line + ".\n";
}

std::string duration(double seconds) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(1);
  text << (seconds < 1 ? 1000 * seconds : seconds) << (seconds < 1 ? " ms" : " s");
  return text.str();
}

std::string row_list(const Table& table, const std::vector<std::size_t>& rows) {
  constexpr std::size_t most_listed = 10;
  std::string line = rows.size() == 1 ? "Row (counted from 0): " : "Rows (counted from 0): ";
  for (std::size_t at = 0; at < std::min(rows.size(), most_listed); ++at) {
    line += (at == 0 ? "" : ", ") + std::to_string(rows[at]);
    if (!table.labels().empty()) line += " " + in_quotes(table.labels()[rows[at]]);
  }
  if (rows.size() > most_listed) line += " and " + grouped(rows.size() - most_listed) + " more";
  return line + ".\n";
}

std::string sufficiency(std::size_t kept, const std::string& decision) {
  return (kept == 1 ? "gives every " : "give every ") + decision + " its true worst case";
}

std::string minimality(const Reduction& reduction) {
  const std::string criterion(to_string(reduction.criterion));
  if (reduction.minimum) {
    if (reduction.criterion == Criterion::exact) return ", and no fewer do.\n";
    return ", and no fewer meet the " + criterion + " criterion.\n";
  }
  if (reduction.status == Status::time_limit)
    return ".\nFewer may do: the time limit was reached.\n";
  if (reduction.status == Status::interrupted) return ".\nFewer may do: the run was interrupted.\n";
  return ".\nFewer may do: some rows could not be decided, and were kept.\n";
}

}  // namespace

std::string summary(const TableFile& file, const std::string& decision,
                    const Reduction& reduction) {
  const std::size_t kept = reduction.kept.size();
  return what_was_read(file) + "Kept " + grouped(kept) + " of " +
         count_of(file.table().rows(), "scenario") + " in " + duration(reduction.seconds) +
         " (criterion " + std::string(to_string(reduction.criterion)) + ").\n" +
         row_list(file.table(), reduction.kept) + (kept == 1 ? "Proven: it " : "Proven: they ") +
         sufficiency(kept, decision) + minimality(reduction);
}

std::string summary(const TableFile& file, const std::string& decision,
                    const Certificate& certificate, const Verdict& verdict) {
  if (verdict.valid) {
    const std::size_t kept = certificate.kept.size();
    return what_was_read(file) + "Valid: the " + count_of(kept, "kept scenario") + " " +
           sufficiency(kept, decision) + (certificate.maximize ? " (the smallest profit)" : "") +
           ".\nEvery row was checked, in " + duration(verdict.seconds) + ".\n";
  }
  return what_was_read(file) + (verdict.undecided ? "Not verified: " : "Not valid: ") +
         (verdict.row ? "row " + std::to_string(*verdict.row) + ": " : "") + verdict.reason + ".\n";
}

}  // namespace suffice::cli
