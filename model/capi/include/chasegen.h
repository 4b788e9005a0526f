/* chasegen's golden model: what a generated BCH decoder and encoder must put out.
 *
 * Link with libchasegen_capi.a (and -lpthread -ldl -lm) or with libchasegen_capi.so. Every type here is one that
 * SystemVerilog's DPI-C passes as it is; chasegen_pkg.sv has the imports.
 *
 * Each pointer is NULL or valid for the length that goes with it, and a handle is not used once it is freed. An input
 * may overlap its output. A function that fails returns a negative code and leaves its outputs alone, except that a new
 * handle is set to NULL.
 */

#ifndef CHASEGEN_H
#define CHASEGEN_H

/* cbindgen generates this file from model/capi/src; `make header` renews it. */

#include <stdint.h>

/**
 * What a call returns if it succeeds. Errors are negative, and later releases may add more of them.
 */
#define CHASEGEN_OK 0

/**
 * The scoreboard expects no beat.
 */
#define CHASEGEN_EMPTY 1

/**
 * A null pointer, a wrong length, or a value out of range.
 */
#define CHASEGEN_ERROR_ARGUMENT -1

/**
 * The file cannot be read.
 */
#define CHASEGEN_ERROR_FILE -2

/**
 * The TOML describes no core.
 */
#define CHASEGEN_ERROR_PARAMETERS -3

/**
 * A fault in chasegen; free the handle.
 */
#define CHASEGEN_ERROR_INTERNAL -4

/**
 * A frame's status, as on `m_axis_tuser[1:0]`: no flips.
 */
#define CHASEGEN_CLEAN 0

/**
 * From 1 to t flips.
 */
#define CHASEGEN_HARD 1

/**
 * More than t flips.
 */
#define CHASEGEN_SOFT 2

/**
 * No answer: the hard decisions stand.
 */
#define CHASEGEN_FAILED 3

/**
 * The earliest bit of a packed byte is bit 7.
 */
#define CHASEGEN_PACK_MSB 0

/**
 * It is bit 0.
 */
#define CHASEGEN_PACK_LSB 1

/**
 * It is bit 3: as with MSB, but the nibbles are exchanged.
 */
#define CHASEGEN_PACK_NIBBLES 2

/**
 * A scoreboard is for the decoder.
 */
#define CHASEGEN_DECODER 0

/**
 * A scoreboard is for the encoder.
 */
#define CHASEGEN_ENCODER 1

/**
 * The parameters of a core. Any number of threads may share a model.
 */
typedef struct chasegen_model chasegen_model;

/**
 * A scoreboard follows the ports: width, bit order, emit, max-cycles, and an early or missing tlast. Its answers are
 * the reference decoder's. It belongs to one thread at a time.
 */
typedef struct chasegen_scoreboard chasegen_scoreboard;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Why this thread's latest failed call failed, or "". The text lasts until its next failure.
 */
const char *chasegen_last_error(void);

/**
 * Encodes k bits into n. Position 0 comes first, and each has a byte, 0 or 1. The lengths must be the code's.
 */
int chasegen_encode(const struct chasegen_model *model, const uint8_t *message, int k, uint8_t *codeword, int n);

/**
 * `chasegen_encode` for so many frames, one after the other.
 */
int chasegen_encode_batch(const struct chasegen_model *model,
                          const uint8_t *message,
                          int k,
                          uint8_t *codeword,
                          int n,
                          int frames);

/**
 * Decodes n LLRs, of which a negative one means 1, into n bits, of which the first k are the message. `status` gets
 * `CHASEGEN_CLEAN` to `CHASEGEN_FAILED`, and `flips` the number of corrected bits; either may be NULL. A frame that
 * fails to decode is a result, not an error. The search always runs to its end, whatever max-cycles or latency says.
 */
int chasegen_decode(const struct chasegen_model *model,
                    const int8_t *llrs,
                    uint8_t *codeword,
                    int n,
                    int *status,
                    int *flips);

/**
 * `chasegen_decode` for so many frames, one after the other. `status` and `flips` get an item for each. It uses up to
 * so many `threads`, and 0 is one for each core.
 */
int chasegen_decode_batch(const struct chasegen_model *model,
                          const int8_t *llrs,
                          uint8_t *codeword,
                          int n,
                          int frames,
                          int *status,
                          int *flips,
                          int threads);

/**
 * `chasegen_decode_batch` for packed hard bits, which get no search. A frame has n / 8 `bytes`, rounded up, in
 * `received` and in `codeword`. Bits that pad it are ignored, and come out as zeros.
 */
int chasegen_decode_packed(const struct chasegen_model *model,
                           const uint8_t *received,
                           uint8_t *codeword,
                           int bytes,
                           int packing,
                           int frames,
                           int *status,
                           int *flips,
                           int threads);

/**
 * 1 if `chasegen_decode` takes these LLRs for an erased page, 0 if not, or an error code.
 */
int chasegen_is_erased(const struct chasegen_model *model, const int8_t *llrs, int n);

/**
 * Makes a model from the path of a chasegen.toml.
 */
int chasegen_from_file(const char *path, struct chasegen_model **model);

/**
 * Makes a model from the text of a chasegen.toml, such as "n = 255\nt = 8".
 */
int chasegen_from_toml(const char *text, struct chasegen_model **model);

/**
 * Frees a model. NULL is allowed.
 */
void chasegen_free(struct chasegen_model *model);

/**
 * The number of codes, which is 1 without `codes`. With several, the calls on whole frames need a model of one of
 * them alone; a scoreboard takes them all.
 */
int chasegen_codes(const struct chasegen_model *model);

/**
 * Makes a model of one of those codes alone.
 */
int chasegen_for_code(const struct chasegen_model *model, int index, struct chasegen_model **alone);

/**
 * Bits in a codeword, or an error code.
 */
int chasegen_n(const struct chasegen_model *model);

/**
 * Bits in a message, or an error code.
 */
int chasegen_k(const struct chasegen_model *model);

/**
 * Makes a scoreboard for a `unit` that is just out of reset. It may outlive the model.
 */
int chasegen_scoreboard_new(const struct chasegen_model *model, int unit, struct chasegen_scoreboard **scoreboard);

/**
 * Frees a scoreboard. NULL is allowed.
 */
void chasegen_scoreboard_free(struct chasegen_scoreboard *scoreboard);

/**
 * Takes a beat that the core accepted. `tdata` is `s_axis_tdata`, bits 7:0 first, and `bytes` must be its size.
 */
int chasegen_scoreboard_push(struct chasegen_scoreboard *scoreboard, const uint8_t *tdata, int bytes, int tlast);

/**
 * The same under a second name, since DPI-C allows a name only one size of array.
 */
int chasegen_scoreboard_push_wide(struct chasegen_scoreboard *scoreboard, const uint8_t *tdata, int bytes, int tlast);

/**
 * For a core with several codes: sets `s_axis_tid` for the beats that are pushed from now on. It starts at 0.
 */
int chasegen_scoreboard_set_tid(struct chasegen_scoreboard *scoreboard, int tid);

/**
 * Gives `m_axis_tid` of the next beat to be popped, or returns `CHASEGEN_EMPTY`.
 */
int chasegen_scoreboard_next_tid(const struct chasegen_scoreboard *scoreboard, int *tid);

/**
 * Gives the next beat that must come out, or returns `CHASEGEN_EMPTY`. A frame's beats are known once its last beat
 * has been pushed. `tuser` is 0 from the encoder. Any of the three may be NULL. It refuses a width over 64.
 */
int chasegen_scoreboard_pop(struct chasegen_scoreboard *scoreboard, uint64_t *tdata, uint32_t *tuser, int *tlast);

/**
 * The same, given the beat that did come out. Where a search is cut short depends on the core's clocks, so if that
 * beat fits a frame that is flagged as cut short, and is failed or a candidate, the rest of that frame is expected.
 */
int chasegen_scoreboard_pop_for(struct chasegen_scoreboard *scoreboard,
                                uint64_t seen_tdata,
                                uint32_t seen_tuser,
                                int seen_tlast,
                                uint64_t *tdata,
                                uint32_t *tuser,
                                int *tlast);

/**
 * `chasegen_scoreboard_pop` for any width. `tdata` gets `m_axis_tdata`, bits 7:0 first, and `bytes` must be its size.
 * A core that is wider than 64 never cuts a search short.
 */
int chasegen_scoreboard_pop_wide(struct chasegen_scoreboard *scoreboard,
                                 uint8_t *tdata,
                                 int bytes,
                                 uint32_t *tuser,
                                 int *tlast);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* CHASEGEN_H */
