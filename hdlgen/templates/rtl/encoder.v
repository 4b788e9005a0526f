<%- let mask = params.code().mask() -%>
// Systematic encoder for the (<{ n }>,<{ k }>) <% if extended %>extended <% endif %>BCH code, t = <{ t }>, over GF(2^<{ m }>) with polynomial <{ poly }>.
// A message of <{ message_beats }> beat<{ plural(message_beats) }> leaves as a codeword of <{ beats }>, one beat a clock; the input waits for the parity.
// A message whose tlast comes early is filled up with zeros.
module <{ name }>_encoder (
    input  wire aclk,
    input  wire aresetn,  // synchronous, active low

    input  wire <{ bus(packed_bits) }> s_axis_tdata,  // packed bits, the earliest in bit <{ first_bit }>
    input  wire s_axis_tvalid,
    input  wire s_axis_tlast,
    output wire s_axis_tready,

    output wire <{ bus(packed_bits) }> m_axis_tdata,  // packed bits
    output wire m_axis_tvalid,
    output wire m_axis_tlast,
    input  wire m_axis_tready
);

  localparam WIDTH = <{ width }>;
  localparam PARITY_BITS = <{ parity_bits }>;
  localparam LAST_LANES = <{ last_message_lanes }>;  // message bits in the message's last beat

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
  wire <{ bus(beat_bits) }> unused_beat;
  wire last;

  wire step = advance && (flushing_q || message_valid);

  <{ name }>_framer #(
      .BEATS(<{ message_beats }>),
      .BEAT_BITS(<{ bits_for(message_beats - 1) }>),
      .WIDTH(WIDTH),
      .LAST_MASK(<{ low_ones(width, last_message_lanes) }>)
  ) framer (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .valid_i(s_axis_tvalid),
      .data_i(bits_in),
      .last_i(s_axis_tlast),
      .ready_o(s_axis_tready),
      .advance_i(!message_valid || (advance && !flushing_q)),
      .valid_o(message_valid),
      .data_o(message),
      .last_o(message_last),
      .misframed_o(unused_misframed),
      .truncated_o(unused_truncated)
  );

  <{ name }>_beat_counter #(.BEATS(<{ beats }>), .BITS(<{ beat_bits }>)) counter (
      .clk_i(aclk),
      .rst_ni(aresetn),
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
<%- if last_message_lanes < width %>
  reg parity_follows_q;  // the rest of this beat is the front of the remainder

  // The divider sees the message <{ width - last_message_lanes }> bit<{ plural(width - last_message_lanes) }> late, behind leading zeros, so that it ends with a whole step.
  wire [WIDTH-1:0] aligned = {message[0+:LAST_LANES], first_q ? <{ number(width - last_message_lanes, 0) }> : beat_q[WIDTH-1:LAST_LANES]};
  wire [WIDTH-1:0] shifted_out = {<{ number(width - last_message_lanes, 0) }>, remainder[WIDTH-1-:LAST_LANES]};
  wire [WIDTH-1:0] next_parity = {<{ resize("remainder_q", parity_bits, width - last_message_lanes) }>, {LAST_LANES{1'b0}}};
  wire [WIDTH-1:0] bch_bits = parity_follows_q ? beat_q | next_parity : beat_q;
<%- else %>

  wire [WIDTH-1:0] aligned = message;
  wire [WIDTH-1:0] shifted_out = remainder[0+:LAST_LANES];
  wire [WIDTH-1:0] bch_bits = beat_q;
<%- endif %>
  wire [WIDTH-1:0] feedback = flushing_q ? {WIDTH{1'b0}} : aligned ^ remainder[0+:WIDTH];
<%- if mask.contains(&true) %>

  // The parity mask joins the remainder when the division ends.
  localparam [PARITY_BITS-1:0] MASK = <{ crate::encoder::remainder_mask(params.code()) }>;

  wire [PARITY_BITS-1:0] mask = message_last && !flushing_q ? MASK : {PARITY_BITS{1'b0}};
<%- endif %>

  always @(posedge aclk) begin
    if (!aresetn) valid_q <= 1'b0;
    else if (advance) valid_q <= step;
  end

  always @(posedge aclk) begin
    if (step) begin
      remainder_q <= remainder[WIDTH+:PARITY_BITS] ^ reduction<% if mask.contains(&true) %> ^ mask<% endif %>;
      beat_q <= flushing_q ? shifted_out : message;
<%- if last_message_lanes < width %>
      parity_follows_q <= flushing_q || message_last;
<%- endif %>
      last_q <= last;
    end
  end

  // ---- Output
<%- if extended %>

  reg  odd_q;  // the frame's beats so far hold an odd number of ones
  wire odd_d = odd_q ^ (^bch_bits);
<%- if crate::encoder::mask_is_odd(params.code()) %>

  // The mask has an odd number of ones, so every word that is sent has too.
  wire [WIDTH-1:0] bits = last_q && !odd_d ? bch_bits | <{ one_hot(width, last_bch_lanes) }> : bch_bits;
<%- else %>
  wire [WIDTH-1:0] bits = last_q && odd_d ? bch_bits | <{ one_hot(width, last_bch_lanes) }> : bch_bits;
<%- endif %>

  always @(posedge aclk) begin
    if (!aresetn) odd_q <= 1'b0;
    else if (advance && valid_q) odd_q <= odd_d && !last_q;
  end
<%- endif %>

  <{ name }>_skid_buffer #(.WIDTH(1 + WIDTH)) skid_buffer (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .valid_i(valid_q),
      .data_i({last_q, <% if extended %>bits<% else %>bch_bits<% endif %>}),
      .ready_o(advance),
      .valid_o(m_axis_tvalid),
      .data_o({m_axis_tlast, bits_out}),
      .ready_i(m_axis_tready)
  );

  // The sum over lanes l of feedback[l] * x^(<{ parity_bits + width - 1 }> - l), modulo the generator
<{ generator_reduction() }>

endmodule
