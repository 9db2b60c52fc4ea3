#include "io/gzip.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>

#include "suffice/errors.hpp"

namespace suffice::internal {
namespace {

constexpr int gzip_window = 16 + MAX_WBITS;
constexpr std::size_t gzip_piece = 1U << 16U;

void feed(z_stream& stream, std::string_view bytes) {
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
}

void aim(z_stream& stream, std::span<char> bytes) {
  stream.next_out = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_out = static_cast<uInt>(bytes.size());
}

/// It is ended with its last owner.
std::shared_ptr<z_stream> new_stream(int (*end)(z_stream*)) {
  return {new z_stream(), [end](z_stream* stream) {
            end(stream);
            delete stream;
          }};
}

}  // namespace

GzipReader::GzipReader(std::string name, std::string opening, Source source)
    : name_(std::move(name)),
      buffer_(std::move(opening)),
      source_(std::move(source)),
      stream_(new_stream(inflateEnd)) {
  if (inflateInit2(stream_.get(), gzip_window) != Z_OK) throw std::bad_alloc();
  feed(*stream_, buffer_);
}

bool GzipReader::has_input() {
  if (stream_->avail_in > 0) return true;
  buffer_.resize(gzip_piece);
  feed(*stream_, std::string_view(buffer_).substr(0, source_(buffer_)));
  return stream_->avail_in > 0;
}

bool GzipReader::starts_next_stream() {
  // Archives pad with zeros.
  for (; has_input() && *stream_->next_in == 0; --stream_->avail_in) ++stream_->next_in;
  if (!has_input()) return false;
  if (static_cast<char>(*stream_->next_in) != gzip_signature[0])
    throw InputError(name_ + ": other data follows the gzip data; pack the whole file again");
  is_between_streams_ = false;
  inflateReset(stream_.get());
  return true;
}

std::size_t GzipReader::read(std::span<char> bytes) {
  std::size_t count = 0;
  while (count < bytes.size() && (!is_between_streams_ || starts_next_stream())) {
    const std::span<char> room =
        bytes.subspan(count, std::min(bytes.size() - count, 16 * gzip_piece));
    aim(*stream_, room);
    has_input();
    const int status = inflate(stream_.get(), Z_NO_FLUSH);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status != Z_OK && status != Z_STREAM_END)
      throw InputError(name_ + ": the gzip data is damaged or cut short");
    is_between_streams_ = status == Z_STREAM_END;
    count += room.size() - stream_->avail_out;
  }
  return count;
}

std::string gzipped(std::string_view content) {
  const std::shared_ptr<z_stream> stream = new_stream(deflateEnd);
  if (deflateInit2(stream.get(), Z_DEFAULT_COMPRESSION, Z_DEFLATED, gzip_window, 8,
                   Z_DEFAULT_STRATEGY) != Z_OK)
    throw std::bad_alloc();
  std::string packed;
  std::string room(gzip_piece, '\0');
  for (int status = Z_OK; status != Z_STREAM_END;) {
    if (stream->avail_in == 0) {
      feed(*stream, content.substr(0, gzip_piece));
      content.remove_prefix(stream->avail_in);
    }
    aim(*stream, room);
    status = deflate(stream.get(), content.empty() ? Z_FINISH : Z_NO_FLUSH);
    packed.append(room, 0, room.size() - stream->avail_out);
  }
  return packed;
}

}  // namespace suffice::internal
