<%- import "macros.v" as shared -%>
// Systematic encoder for <{ subject() }>.
// A message leaves as a codeword of <{ up_to(beats, "beat") }>, one a clock; the input waits for the parity.
// A message whose tlast comes early is filled up with zeros.
module <{ name }>_encoder (
    input  wire aclk,
    input  wire aresetn,  // synchronous, active low

    input  wire <{ bus(packed_bits) }> s_axis_tdata,  // packed bits, the earliest in bit <{ first_bit }>
<%- if several() %>
    input  wire [7:0] s_axis_tid,  // on a message's first beat: the index of its code
<%- endif %>
    input  wire s_axis_tvalid,
    input  wire s_axis_tlast,
    output wire s_axis_tready,

    output wire <{ bus(packed_bits) }> m_axis_tdata,  // packed bits
<%- if several() %>
    output wire [7:0] m_axis_tid,
<%- endif %>
    output wire m_axis_tvalid,
    output wire m_axis_tlast,
    input  wire m_axis_tready
);

  localparam WIDTH = <{ width }>;
  localparam PARITY_BITS = <{ parity_bits }>;

  // ---- From the ports' byte order to lanes and back. Lane 0 is the earliest position.

  wire [WIDTH-1:0] bits_in;
  wire [WIDTH-1:0] bits_out;

  genvar lane;
  generate
    for (lane = 0; lane < WIDTH; lane = lane + 1) begin : g_lane
      assign bits_in[lane] = s_axis_tdata[<{ packed_index }>];
      assign m_axis_tdata[<{ packed_index }>] = bits_out[lane];
    end
  endgenerate
<%- if width < 8 %>

  assign m_axis_tdata[7:WIDTH] = <{ number(8 - width, 0) }>;
  wire [7:WIDTH] unused_tdata = s_axis_tdata[7:WIDTH];
<%- endif %>

  // ---- Control

  reg  flushing_q;  // the message is in, and the rest of the codeword is not
  reg  first_q;
  wire advance;
  wire message_valid;
  wire [WIDTH-1:0] message;
  wire message_last;
  wire unused_misframed;
  wire unused_truncated;
<%- if several() %>
  wire <{ bus(code_bits) }> framed_code;
  wire unused_unknown;
<%- endif %>
  wire <{ bus(beat_bits) }> unused_beat;
  wire last;

  wire step = advance && (flushing_q || message_valid);


  <{ name }>_message_framer framer (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .valid_i(s_axis_tvalid),
      .data_i(bits_in),
      .last_i(s_axis_tlast),
      .ready_o(s_axis_tready),
      .advance_i(!message_valid || (advance && !flushing_q)),
      .valid_o(message_valid),
      .data_o(message),
<%- if several() %>
      .id_i(s_axis_tid),
      .code_o(framed_code),
      .unknown_o(unused_unknown),
<%- endif %>
      .last_o(message_last),
      .misframed_o(unused_misframed),
      .truncated_o(unused_truncated)
  );

<%- if several() %>

  reg  <{ bus(code_bits) }> code_q;  // the code of the last step
  wire <{ bus(code_bits) }> code = first_q ? framed_code : code_q;
<%- endif %>
<{ shared::by_code("final_beat", codes().last_beat(width), "code") }>

  <{ name }>_beat_counter #(.BITS(<{ beat_bits }>)) counter (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .last_beat_i(final_beat),
      .step_i(step),
      .beat_o(unused_beat),
      .last_o(last)
  );

  always @(posedge aclk) begin
    if (!aresetn || (step && last)) begin
      flushing_q <= 1'b0;
      first_q <= 1'b1;
    end else if (step) begin
      flushing_q <= flushing_q || message_last;
      first_q <= 1'b0;
    end
  end

  // ---- Division by the generator, <{ width }> bit<{ plural(width) }> a step

  // Bit 0 is the coefficient of highest degree, which is sent first. Once the message is in, the remainder
  // only shifts, and the zeros above it fill the last beat.
  reg  [PARITY_BITS-1:0] remainder_q;
  wire [PARITY_BITS+WIDTH-1:0] remainder = first_q ? <{ number(parity_bits + width, 0) }> : {{WIDTH{1'b0}}, remainder_q};
  wire [PARITY_BITS-1:0] reduction;

  reg valid_q;
  reg [WIDTH-1:0] beat_q;  // message bits, or what has been shifted out of the remainder
  reg last_q;
  reg parity_follows_q;  // the rest of this beat is the front of the remainder

<{ shared::by_code("last_bits", codes().last_message_bits(), "code") }>
<{ shared::by_code("held_last_bits", codes().last_message_bits(), "code_q") }>

  // The divider sees the message late, behind leading zeros, so that it ends with a whole step.
  wire [2*WIDTH-1:0] two_beats = {message, first_q ? {WIDTH{1'b0}} : beat_q};
  wire [WIDTH-1:0] aligned = two_beats[last_bits+:WIDTH];
  wire [WIDTH-1:0] shifted_out = remainder[0+:WIDTH] >> (<{ number(bits_for(2 * width - 1), width) }> - last_bits);
  wire [WIDTH-1:0] next_parity = <{ resize("remainder_q", parity_bits, width) }> << held_last_bits;
  wire [WIDTH-1:0] bch_bits = parity_follows_q ? beat_q | next_parity : beat_q;
  wire [WIDTH-1:0] feedback = flushing_q ? {WIDTH{1'b0}} : aligned ^ remainder[0+:WIDTH];
<%- if masked() %>

  // The parity mask joins the remainder when the division ends.
<{ shared::by_code("parity_mask", codes().remainder_mask(), "code") }>
  wire [PARITY_BITS-1:0] mask = message_last && !flushing_q ? parity_mask : {PARITY_BITS{1'b0}};
<%- endif %>

  always @(posedge aclk) begin
    if (!aresetn) valid_q <= 1'b0;
    else if (advance) valid_q <= step;
  end

  always @(posedge aclk) begin
    if (step) begin
      remainder_q <= remainder[WIDTH+:PARITY_BITS] ^ reduction<% if masked() %> ^ mask<% endif %>;
      beat_q <= flushing_q ? shifted_out : message;
      parity_follows_q <= flushing_q || message_last;
<%- if several() %>
      code_q <= code;
<%- endif %>
      last_q <= last;
    end
  end

  // ---- Output
<%- if extended %>

  reg  odd_q;  // the frame's beats so far hold an odd number of ones
  wire odd_d = odd_q ^ (^bch_bits);
<{ shared::by_code("odd_weight", codes().odd_weight(), "code_q") }>
<{ shared::by_code("extension_lane", codes().extension_lane(width), "code_q") }>
  wire [WIDTH-1:0] bits = last_q && odd_d != odd_weight ? bch_bits | extension_lane : bch_bits;

  always @(posedge aclk) begin
    if (!aresetn) odd_q <= 1'b0;
    else if (advance && valid_q) odd_q <= odd_d && !last_q;
  end
<%- endif %>

  <{ name }>_skid_buffer #(.WIDTH(<% if several() %>8 + <% endif %>1 + WIDTH)) skid_buffer (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .valid_i(valid_q),
      .data_i({<% if several() %><{ number(8 - code_bits, 0) }>, code_q, <% endif %>last_q, <% if extended %>bits<% else %>bch_bits<% endif %>}),
      .ready_o(advance),
      .valid_o(m_axis_tvalid),
      .data_o({<% if several() %>m_axis_tid, <% endif %>m_axis_tlast, bits_out}),
      .ready_i(m_axis_tready)
  );

  // The sum over lanes l of feedback[l] * x^(d + <{ width - 1 }> - l), modulo a generator of degree d
<%- let generators = generators() %>
<%- if generators.len() == 1 %>
<%- for (bit, mask) in generator_reduction(generators[0]) %>
  assign reduction[<{ bit }>] = ^(feedback & <{ mask }>);
<%- endfor %>
<%- else %>
<{ shared::by_code("generator", codes().generator_index(), "code") }>
  wire [PARITY_BITS-1:0] reductions[0:<{ generators.len() - 1 }>];

  assign reduction = reductions[generator];
<%- for (index, generator) in generators.iter().enumerate() %>
<% for (bit, mask) in generator_reduction(generator) %>
  assign reductions[<{ index }>][<{ bit }>] = ^(feedback & <{ mask }>);
<%- endfor %>
<%- endfor %>
<%- endif %>

endmodule
