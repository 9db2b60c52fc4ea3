#pragma once

#include "suffice/certificate.hpp"
#include "suffice/table.hpp"

// Results index a table. What users see and store has its file's row numbers: Table::number_of.

namespace suffice {

Certificate with_file_rows(Certificate certificate, const Table& table);

/// The reverse. A number that the table lacks becomes an index beyond it.
Certificate with_table_rows(Certificate certificate, const Table& table);

/// The number of a row of the table, or of one that `with_table_rows` put beyond it.
std::size_t file_row(std::size_t row, const Table& table);

}  // namespace suffice
