<% include "rtl/decoder_header.v" %>

  localparam WIDTH = <{ width }>;

  // ---- Input

  wire input_advance;
  wire beat_valid;
  wire <{ bus(word_bits) }> beat_word;
<{- coded(format!("  wire [CODE] {beat_code};")) }>
  wire beat_last;
  wire syndromes_valid;
  wire <{ bus(t * m) }> syndromes;
  wire <{ bundles().tag().bus() }> syndromes_tag;
  wire syndromes_taken;

  wire beat_taken = beat_valid && input_advance;

  <{ name }>_intake intake (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .tdata_i(s_axis_tdata),
<{- coded("      .tid_i(s_axis_tid),") }>
      .tvalid_i(s_axis_tvalid),
      .tlast_i(s_axis_tlast),
      .tready_o(s_axis_tready),
      .advance_i(input_advance),
      .valid_o(beat_valid),
      .word_o(beat_word),
<{- coded(format!("      .code_o({beat_code}),")) }>
      .last_o(beat_last),
      .syndromes_valid_o(syndromes_valid),
      .syndromes_o(syndromes),
      .tag_o(syndromes_tag),
      .take_i(syndromes_taken)
  );
