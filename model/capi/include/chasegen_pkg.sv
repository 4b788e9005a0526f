// chasegen's golden model through DPI-C. chasegen.h describes each function.
`ifndef CHASEGEN_PKG_SV
`define CHASEGEN_PKG_SV

// Imports chasegen_encode and chasegen_decode for arrays of N bytes, where N is at least the code's n. DPI-C passes
// only an array of fixed size as a plain pointer, so these two cannot be in the package.
`define CHASEGEN_IMPORT_FRAMES(N) \
  import "DPI-C" function int chasegen_encode( \
    input chandle model, input byte unsigned message[N], input int k, output byte unsigned codeword[N], input int n); \
  import "DPI-C" function int chasegen_decode( \
    input chandle model, input byte llrs[N], output byte unsigned codeword[N], input int n, \
    output int status, output int flips);

package chasegen_pkg;

  /* verilator lint_off UNUSEDPARAM */
  localparam int CHASEGEN_OK = 0, CHASEGEN_EMPTY = 1;  // errors are negative
  localparam int CHASEGEN_CLEAN = 0, CHASEGEN_HARD = 1, CHASEGEN_SOFT = 2, CHASEGEN_FAILED = 3;
  localparam int CHASEGEN_DECODER = 0, CHASEGEN_ENCODER = 1;
  /* verilator lint_on UNUSEDPARAM */

  typedef byte unsigned chasegen_tdata_t[64];  // room for an s_axis_tdata of 64 positions
  typedef byte unsigned chasegen_wide_tdata_t[512];  // and for the widest

  import "DPI-C" function string chasegen_last_error();

  import "DPI-C" function int chasegen_from_file(input string path, output chandle model);
  import "DPI-C" function int chasegen_from_toml(input string text, output chandle model);
  import "DPI-C" function void chasegen_free(input chandle model);
  import "DPI-C" function int chasegen_codes(input chandle model);
  import "DPI-C" function int chasegen_for_code(input chandle model, input int index, output chandle alone);
  import "DPI-C" function int chasegen_n(input chandle model);
  import "DPI-C" function int chasegen_k(input chandle model);

  import "DPI-C" function int chasegen_scoreboard_new(input chandle model, input int unit, output chandle scoreboard);
  import "DPI-C" function void chasegen_scoreboard_free(input chandle scoreboard);
  import "DPI-C" function int chasegen_scoreboard_set_tid(input chandle scoreboard, input int tid);
  import "DPI-C" function int chasegen_scoreboard_next_tid(input chandle scoreboard, output int tid);
  import "DPI-C" function int chasegen_scoreboard_push(
    input chandle scoreboard, input chasegen_tdata_t tdata, input int bytes, input int tlast);
  import "DPI-C" function int chasegen_scoreboard_push_wide(
    input chandle scoreboard, input chasegen_wide_tdata_t tdata, input int bytes, input int tlast);
  import "DPI-C" function int chasegen_scoreboard_pop(
    input chandle scoreboard, output longint unsigned tdata, output int unsigned tuser, output int tlast);
  import "DPI-C" function int chasegen_scoreboard_pop_for(
    input chandle scoreboard, input longint unsigned seen_tdata, input int unsigned seen_tuser, input int seen_tlast,
    output longint unsigned tdata, output int unsigned tuser, output int tlast);
  import "DPI-C" function int chasegen_scoreboard_pop_wide(
    input chandle scoreboard, output chasegen_wide_tdata_t tdata, input int bytes, output int unsigned tuser,
    output int tlast);

  // Ends the simulation if a call failed.
  function automatic void chasegen_must(int code);
    if (code < 0) $fatal(1, "chasegen: %s", chasegen_last_error());
  endfunction

endpackage

`endif
