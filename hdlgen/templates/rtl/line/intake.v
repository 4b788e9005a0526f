<%- import "macros.v" as shared -%>
// The input port: turns beats into lanes, cuts them into frames, and sums each frame's syndromes.
// Lane 0 is the earliest position.
module <{ name }>_intake (
    input  wire clk_i,
    input  wire rst_ni,

    input  wire <{ bus(input_bits) }> tdata_i,
<%- if several() %>
    input  wire [7:0] tid_i,
<%- endif %>
    input  wire tvalid_i,
    input  wire tlast_i,
    output wire tready_o,

    input  wire advance_i,  // the beat on the outputs, if any, is taken
    output wire valid_o,
    output wire <{ bus(word_bits) }> word_o,  // <% if searches %>{reliabilities, hard decisions}<% else %>hard decisions<% endif %>
<%- if several() %>
    output wire <{ bus(code_bits) }> code_o,
<%- endif %>
    output wire last_o,

    output wire syndromes_valid_o,  // from the clock after a frame's last beat is taken
    output wire <{ bus(t * m) }> syndromes_o,  // element j is S(2j+1)
    output wire <{ bundles().tag().bus() }> tag_o,
    input  wire take_i
);

  localparam WIDTH = <{ width }>;

  wire <{ bus(word_bits) }> word;
  wire misframed;
  wire truncated;
<%- if several() %>
  wire <{ bus(code_bits) }> framed_code;
  wire unknown;
<%- endif %>
<%- if searches %>

  // min(|llr|, <{ largest_reliability }>)
  function <{ bus(reliability_bits) }> reliability_of(input [7:0] llr);
    reg [7:0] magnitude;
    begin
      magnitude = llr[7] ? -llr : llr;
      reliability_of = |magnitude[7:<{ reliability_bits }>] ? <{ number(reliability_bits, largest_reliability) }> : magnitude[<{ reliability_bits - 1 }>:0];
    end
  endfunction
<%- else if llr_bits == 1 && width < 8 %>
  wire [7:WIDTH] unused_tdata = tdata_i[7:WIDTH];
<%- endif %>

  genvar lane;
  generate
    for (lane = 0; lane < WIDTH; lane = lane + 1) begin : g_lane
<%- if llr_bits == 1 %>
      assign word[lane] = tdata_i[<{ packed_index }>];
<%- else if searches %>
      assign word[lane] = tdata_i[8*lane+7];
      assign word[WIDTH+lane*<{ reliability_bits }>+:<{ reliability_bits }>] = reliability_of(tdata_i[8*lane+:8]);
<%- else %>
      assign word[lane] = tdata_i[8*lane+7];
      wire [6:0] unused_magnitude = tdata_i[8*lane+:7];
<%- endif %>
    end
  endgenerate


  <{ name }>_framer framer (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .valid_i(tvalid_i),
      .data_i(word),
      .last_i(tlast_i),
      .ready_o(tready_o),
      .advance_i(advance_i),
      .valid_o(valid_o),
      .data_o(word_o),
<%- if several() %>
      .id_i(tid_i),
      .code_o(framed_code),
      .unknown_o(unknown),
<%- endif %>
      .last_o(last_o),
      .misframed_o(misframed),
      .truncated_o(truncated)
  );

<{ shared::pack(bundles().tag(), "tag", "tag_o") }>

  wire beat = valid_o && advance_i;

  <{ name }>_syndromes syndromes (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .beat_i(beat),
      .bits_i(word_o[0+:WIDTH]),
<{- shared::code("framed_code") }>
      .last_i(last_o),
      .valid_o(syndromes_valid_o),
      .odd_o(syndromes_o),
      .parity_o(tag_parity),
      .take_i(take_i)
  );

  reg [1:0] faults_q;
<%- if several() %>
  reg <{ bus(code_bits) }> code_q;

  // A frame whose id named no code fails like one that is truncated.
  always @(posedge clk_i) if (beat && last_o) {code_q, faults_q} <= {framed_code, {truncated, misframed} | {2{unknown}}};

  assign tag_code = code_q;
  assign code_o = framed_code;
<%- else %>

  always @(posedge clk_i) if (beat && last_o) faults_q <= {truncated, misframed};
<% endif %>
  assign {tag_truncated, tag_misframed} = faults_q;
<%- if params.erased().is_some() %>

  <{ name }>_zero_counter zero_counter (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .beat_i(beat),
      .bits_i(word_o[0+:WIDTH]),
<{- shared::code("framed_code") }>
      .last_i(last_o),
      .zeros_o(tag_zeros),
      .blank_o(tag_blank)
  );
<%- endif %>

endmodule
