/* chasegen's golden model: what a generated BCH decoder and encoder must put out.
 *
 * Link with libchasegen_capi.a (and -lpthread -ldl -lm) or with libchasegen_capi.so. Every type here is one that
 * SystemVerilog's DPI-C passes as it is; chasegen_pkg.sv has the imports.
 *
 * A function that fails returns a negative code and leaves its outputs alone, except that a new handle is set to NULL.
 * Any number of threads may share a model. A scoreboard belongs to one thread at a time.
 */
#ifndef CHASEGEN_H
#define CHASEGEN_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Return codes. Later releases may add negative ones. */
enum {
  CHASEGEN_OK = 0,
  CHASEGEN_EMPTY = 1,             /* the scoreboard expects no beat */
  CHASEGEN_ERROR_ARGUMENT = -1,   /* a null pointer, a wrong length, or a value out of range */
  CHASEGEN_ERROR_FILE = -2,       /* the file cannot be read */
  CHASEGEN_ERROR_PARAMETERS = -3, /* the TOML describes no core */
  CHASEGEN_ERROR_INTERNAL = -4    /* a fault in chasegen; free the handle */
};

/* Why this thread's latest failed call failed, or "". The text lasts until its next failure. */
const char *chasegen_last_error(void);

/* ---- Frames. Position 0 comes first, and each position has a byte of its own. */

typedef struct chasegen_model chasegen_model;

/* How a frame was settled, as on m_axis_tuser[1:0]. */
enum {
  CHASEGEN_CLEAN = 0, /* no flips */
  CHASEGEN_HARD = 1,  /* 1 to t flips */
  CHASEGEN_SOFT = 2,  /* more than t flips */
  CHASEGEN_FAILED = 3 /* no answer: the hard decisions stand */
};

/* Makes a model from the path of a chasegen.toml, or from its text, such as "n = 255\nt = 8". */
int chasegen_from_file(const char *path, chasegen_model **model);
int chasegen_from_toml(const char *text, chasegen_model **model);

/* NULL is allowed. */
void chasegen_free(chasegen_model *model);

/* The number of codes, which is 1 without `codes`. With several, the calls on whole frames below need a model of one
 * of them alone, which chasegen_for_code makes; a scoreboard takes them all. */
int chasegen_codes(const chasegen_model *model);
int chasegen_for_code(const chasegen_model *model, int index, chasegen_model **alone);

/* Bits in a codeword, and in a message; or an error code. */
int chasegen_n(const chasegen_model *model);
int chasegen_k(const chasegen_model *model);

/* Encodes k bits, each 0 or 1, into n. The lengths must be the code's. The arrays may overlap. */
int chasegen_encode(const chasegen_model *model, const uint8_t *message, int k, uint8_t *codeword, int n);

/* Decodes n LLRs, of which a negative one means 1, into n bits, of which the first k are the message. `status` gets
 * CHASEGEN_CLEAN to CHASEGEN_FAILED, and `flips` the number of corrected bits; either may be NULL. A frame that fails
 * to decode is a result, not an error. The search always runs to its end, whatever max-cycles says. */
int chasegen_decode(const chasegen_model *model, const int8_t *llrs, uint8_t *codeword, int n, int *status, int *flips);

/* 1 if chasegen_decode takes these LLRs for an erased page, 0 if not, or an error code. */
int chasegen_is_erased(const chasegen_model *model, const int8_t *llrs, int n);

/* ---- Beats. A scoreboard follows the ports: width, bit order, emit, max-cycles, and an early or missing tlast. */

typedef struct chasegen_scoreboard chasegen_scoreboard;

enum { CHASEGEN_DECODER = 0, CHASEGEN_ENCODER = 1 };

/* Makes a scoreboard for a `unit` just out of reset. It may outlive the model. */
int chasegen_scoreboard_new(const chasegen_model *model, int unit, chasegen_scoreboard **scoreboard);

/* NULL is allowed. */
void chasegen_scoreboard_free(chasegen_scoreboard *scoreboard);

/* Takes a beat that the core accepted. `tdata` is s_axis_tdata, bits 7:0 first, and `bytes` must be its size. */
int chasegen_scoreboard_push(chasegen_scoreboard *scoreboard, const uint8_t *tdata, int bytes, int tlast);

/* The same under a second name, since DPI-C allows a name only one size of array. */
int chasegen_scoreboard_push_wide(chasegen_scoreboard *scoreboard, const uint8_t *tdata, int bytes, int tlast);

/* For a core with several codes. The first sets s_axis_tid for the beats that are pushed after it, and starts at 0.
 * The second gives m_axis_tid of the next beat to be popped, or returns CHASEGEN_EMPTY. */
int chasegen_scoreboard_set_tid(chasegen_scoreboard *scoreboard, int tid);
int chasegen_scoreboard_next_tid(const chasegen_scoreboard *scoreboard, int *tid);

/* Gives the next beat that must come out, or returns CHASEGEN_EMPTY. A frame's beats are known once its last beat has
 * been pushed. `tuser` is 0 from the encoder. Any of the three may be NULL. */
int chasegen_scoreboard_pop(chasegen_scoreboard *scoreboard, uint64_t *tdata, uint32_t *tuser, int *tlast);

/* The same, given the beat that did come out. Where a search is cut short depends on the core's clocks, so if that beat
 * fits a frame that is flagged as cut short, and is failed or a candidate, the rest of that frame is expected. */
int chasegen_scoreboard_pop_for(chasegen_scoreboard *scoreboard, uint64_t seen_tdata, uint32_t seen_tuser,
                                int seen_tlast, uint64_t *tdata, uint32_t *tuser, int *tlast);

/* chasegen_scoreboard_pop for any width; the two above refuse one over 64. `tdata` gets m_axis_tdata, bits 7:0 first,
 * and `bytes` must be its size. */
int chasegen_scoreboard_pop_wide(chasegen_scoreboard *scoreboard, uint8_t *tdata, int bytes, uint32_t *tuser,
                                 int *tlast);

#ifdef __cplusplus
}
#endif

#endif
