/* Holds the header against the library: its codes, its checks and its scoreboard. Valid as C and as C++. */
#include <assert.h>
#include <stddef.h>
#include <string.h>

#include "chasegen.h"

#define FAILS(call, code, text) assert((call) == (code) && strstr(chasegen_last_error(), text))

static void bad_parameters(void) {
  char other;
  chasegen_model *model = (chasegen_model *)&other;
  assert(!*chasegen_last_error());
  FAILS(chasegen_from_file("absent.toml", &model), CHASEGEN_ERROR_FILE, "absent.toml");
  assert(model == NULL);
  FAILS(chasegen_from_file("long.toml", &model), CHASEGEN_ERROR_FILE, "too long");
  FAILS(chasegen_from_file("zeros.toml", &model), CHASEGEN_ERROR_PARAMETERS, "zeros.toml");
  FAILS(chasegen_from_toml("n = 20\nk = 18", &model), CHASEGEN_ERROR_PARAMETERS, "k = 15");
  FAILS(chasegen_from_toml("\xff\x80", &model), CHASEGEN_ERROR_PARAMETERS, "key = value");
  FAILS(chasegen_from_toml(NULL, &model), CHASEGEN_ERROR_ARGUMENT, "text is NULL");
  FAILS(chasegen_from_toml("n = 7\nt = 1", NULL), CHASEGEN_ERROR_ARGUMENT, "handle is NULL");
  FAILS(chasegen_n(NULL), CHASEGEN_ERROR_ARGUMENT, "model is NULL");
  chasegen_free(NULL);
  chasegen_scoreboard_free(NULL);
}

static void frames(const chasegen_model *model) {
  uint8_t message[4] = {0, 0, 2, 1}, word[8] = {9, 9, 9, 9, 9, 9, 9, 9};
  const int8_t llrs[7] = {9, 9, -9, -9, 9, -9, -9};
  int status = -1, flips = -1;
  assert(chasegen_n(model) == 7 && chasegen_k(model) == 4);
  FAILS(chasegen_encode(model, message, 4, word, 7), CHASEGEN_ERROR_ARGUMENT, "message[2] is 2");
  FAILS(chasegen_encode(model, message, -4, word, 7), CHASEGEN_ERROR_ARGUMENT, "k is -4");
  FAILS(chasegen_encode(model, message, 4, word, 6), CHASEGEN_ERROR_ARGUMENT, "need 7");
  FAILS(chasegen_decode(model, llrs, word, 8, &status, &flips), CHASEGEN_ERROR_ARGUMENT, "n is 8");
  FAILS(chasegen_decode(model, NULL, word, 7, &status, &flips), CHASEGEN_ERROR_ARGUMENT, "llrs is NULL");
  FAILS(chasegen_decode(model, llrs, NULL, 7, &status, &flips), CHASEGEN_ERROR_ARGUMENT, "codeword is NULL");
  assert(word[0] == 9 && status == -1);

  assert(chasegen_decode(model, llrs, word, 7, NULL, NULL) == CHASEGEN_OK);
  assert(chasegen_decode(model, llrs, word, 7, &status, &flips) == CHASEGEN_OK);
  assert(status == CHASEGEN_HARD && flips == 1 && !memcmp(word, "\0\0\0\1\0\1\1\x09", 8));
}

static void batches(const chasegen_model *model) {
  const uint8_t messages[8] = {0, 0, 0, 1, 1, 1, 1, 1};
  uint8_t words[15] = {0}, packed[3] = {0x36, 0x17, 0x16};
  int8_t llrs[14];
  int status[3] = {-1, -1, -1}, flips[3] = {-1, -1, -1}, i;
  words[14] = 9;
  assert(chasegen_encode_batch(model, messages, 4, words, 7, 2) == CHASEGEN_OK);
  assert(!memcmp(words, "\0\0\0\1\0\1\1\1\1\1\1\1\1\1\x09", 15));
  for (i = 0; i < 14; i++) llrs[i] = words[i] != (i == 9) ? -9 : 9;
  FAILS(chasegen_decode_batch(model, llrs, words, 7, -1, status, flips, 1), CHASEGEN_ERROR_ARGUMENT, "frames is -1");
  FAILS(chasegen_decode_batch(model, llrs, words, 7, 2, status, flips, -1), CHASEGEN_ERROR_ARGUMENT, "threads is -1");
  assert(chasegen_decode_batch(model, llrs, words, 7, 0, status, flips, 0) == CHASEGEN_OK && status[0] == -1);

  /* In place. */
  assert(chasegen_decode_batch(model, llrs, (uint8_t *)llrs, 7, 2, status, flips, 0) == CHASEGEN_OK);
  assert(!memcmp(llrs, words, 14) && status[0] == CHASEGEN_CLEAN && status[1] == CHASEGEN_HARD && status[2] == -1);
  assert(flips[0] == 0 && flips[1] == 1);

  /* An error, a padding bit, and neither. */
  FAILS(chasegen_decode_packed(model, packed, packed, 1, 3, 3, NULL, NULL, 1), CHASEGEN_ERROR_ARGUMENT, "packing is 3");
  assert(chasegen_decode_packed(model, packed, packed, 1, CHASEGEN_PACK_MSB, 3, NULL, flips, 1) == CHASEGEN_OK);
  assert(!memcmp(packed, "\x16\x16\x16", 3) && flips[0] == 1 && flips[1] == 0);
  packed[0] = 0x6c;
  assert(chasegen_decode_packed(model, packed, packed, 1, CHASEGEN_PACK_LSB, 1, NULL, NULL, 1) == CHASEGEN_OK);
  assert(packed[0] == 0x68);
}

static void beats(chasegen_model *model) {
  chasegen_scoreboard *encoder, *decoder;
  const uint8_t message = 0x10, llrs[8] = {9, 9, 0xf7, 0xf7, 9, 0xf7, 0xf7, 0};
  uint64_t tdata;
  uint32_t tuser;
  int tlast;
  FAILS(chasegen_scoreboard_new(model, 2, &encoder), CHASEGEN_ERROR_ARGUMENT, "unit is 2");
  assert(chasegen_scoreboard_new(model, CHASEGEN_ENCODER, &encoder) == CHASEGEN_OK);
  assert(chasegen_scoreboard_new(model, CHASEGEN_DECODER, &decoder) == CHASEGEN_OK);
  chasegen_free(model);

  assert(chasegen_scoreboard_push(encoder, &message, 1, 1) == CHASEGEN_OK);
  assert(chasegen_scoreboard_pop(encoder, &tdata, &tuser, &tlast) == CHASEGEN_OK);
  assert(tdata == 0x16 && tuser == 0 && tlast == 1);

  FAILS(chasegen_scoreboard_push(decoder, llrs, 7, 1), CHASEGEN_ERROR_ARGUMENT, "bytes is 7");
  FAILS(chasegen_scoreboard_pop(NULL, NULL, NULL, NULL), CHASEGEN_ERROR_ARGUMENT, "scoreboard is NULL");
  assert(chasegen_scoreboard_pop(decoder, &tdata, &tuser, &tlast) == CHASEGEN_EMPTY);
  /* Without its tlast, the frame gets the framing bit. */
  assert(chasegen_scoreboard_push(decoder, llrs, 8, 0) == CHASEGEN_OK);
  assert(chasegen_scoreboard_pop(decoder, &tdata, &tuser, NULL) == CHASEGEN_OK);
  assert(tdata == 0x10 && tuser == (1 << 8 | 4 | CHASEGEN_HARD));
  chasegen_scoreboard_free(encoder);
  chasegen_scoreboard_free(decoder);
}

static void wide_beats(void) {
  chasegen_model *model;
  chasegen_scoreboard *encoder;
  /* The last message bit alone gives the generator, 0x1b3, which ends at position 67. */
  const uint8_t message[9] = {0, 0, 0, 0, 0, 0, 0, 0x10, 0};
  uint8_t tdata[10] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
  int tlast;
  assert(chasegen_from_toml("preset = 'ieee-802.3dj-inner'\nengine = 'parallel'\nwidth = 72", &model) == CHASEGEN_OK);
  assert(chasegen_scoreboard_new(model, CHASEGEN_ENCODER, &encoder) == CHASEGEN_OK);
  assert(chasegen_scoreboard_push(encoder, message, 9, 1) == CHASEGEN_OK);
  FAILS(chasegen_scoreboard_pop(encoder, NULL, NULL, NULL), CHASEGEN_ERROR_ARGUMENT, "has 72 bits");
  FAILS(chasegen_scoreboard_pop_wide(encoder, tdata, 8, NULL, NULL), CHASEGEN_ERROR_ARGUMENT, "bytes is 8");
  assert(chasegen_scoreboard_pop_wide(encoder, tdata, 9, NULL, &tlast) == CHASEGEN_OK);
  assert(!memcmp(tdata, "\0\0\0\0\0\0\0\x1b\x30\1", 10) && tlast == 1);
  chasegen_scoreboard_free(encoder);
  chasegen_free(model);
}

static void several_codes(void) {
  chasegen_model *model, *alone;
  chasegen_scoreboard *encoder;
  const uint8_t message = 0x80;
  const int8_t stuck[7] = {-9, -9, 9, -9, -9, -9, -9}, zeros[7] = {9, 9, 9, 9, 9, 9, 9};
  uint64_t tdata;
  int tid;
  assert(chasegen_from_toml("codes = ['7:1', '6:1', '7:2']\nerased = 1\nparity-mask = '0x1'", &model) == CHASEGEN_OK);
  assert(chasegen_codes(model) == 3);
  FAILS(chasegen_n(model), CHASEGEN_ERROR_ARGUMENT, "chasegen_for_code");
  FAILS(chasegen_for_code(model, 3, &alone), CHASEGEN_ERROR_ARGUMENT, "past the end");
  assert(chasegen_for_code(model, 2, &alone) == CHASEGEN_OK);
  assert(chasegen_n(alone) == 7 && chasegen_k(alone) == 1);
  /* One zero from a blank page, but within t of the codeword 1111110, which comes first. */
  assert(chasegen_is_erased(alone, stuck, 7) == 0 && chasegen_is_erased(alone, zeros, 7) == 0);
  chasegen_free(alone);

  assert(chasegen_scoreboard_new(model, CHASEGEN_ENCODER, &encoder) == CHASEGEN_OK);
  assert(chasegen_scoreboard_next_tid(encoder, &tid) == CHASEGEN_EMPTY);
  assert(chasegen_scoreboard_set_tid(encoder, 2) == CHASEGEN_OK);
  assert(chasegen_scoreboard_push(encoder, &message, 1, 1) == CHASEGEN_OK);
  assert(chasegen_scoreboard_next_tid(encoder, &tid) == CHASEGEN_OK && tid == 2);
  assert(chasegen_scoreboard_pop(encoder, &tdata, NULL, NULL) == CHASEGEN_OK && tdata == 0xfc);
  chasegen_scoreboard_free(encoder);
  chasegen_free(model);

  /* With this mask the codewords are 0000111 and 1111000, both more than t from a blank page. */
  assert(chasegen_from_toml("n = 7\nt = 2\nerased = 1\nparity-mask = '0x7'", &model) == CHASEGEN_OK);
  assert(chasegen_is_erased(model, stuck, 7) == 1);
  chasegen_free(model);
}

/* Hard decoding would flip the reliable first position, and not the two weak errors. */
static void costly_answer(void) {
  const int8_t llrs[7] = {9, 9, 9, 9, -1, 9, -1};
  uint8_t word[7];
  int status, flips;
  chasegen_model *model;
  assert(chasegen_from_toml("n = 7\nt = 1\neta = 2\ntrigger = 'every-vertex'\naccept = 8", &model) == CHASEGEN_OK);
  assert(chasegen_decode(model, llrs, word, 7, &status, &flips) == CHASEGEN_OK);
  assert(status == CHASEGEN_SOFT && flips == 2 && !memcmp(word, "\0\0\0\0\0\0\0", 7));
  chasegen_free(model);
}

int main(void) {
  chasegen_model *model;
  bad_parameters();
  assert(chasegen_from_file("utf-16.toml", &model) == CHASEGEN_OK);
  frames(model);
  batches(model);
  beats(model);
  wide_beats();
  several_codes();
  costly_answer();
  return 0;
}
