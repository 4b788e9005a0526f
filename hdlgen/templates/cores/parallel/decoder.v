<%- import "macros.v" as shared -%>
// <{ title() }>
// It takes a frame every <% if beats > 1 %><{ beats }> clocks<% else %>clock<% endif %> whatever the data, and its latency is <{ shape.latency }> clocks.
//
//   framer -> checks -> <% if searches %>chase <% else %>solver<% endif %> -> flipper -> skid_buffer
<%- if searches %>
//      |                  ^          ^
//      +------------------+----------+
<%- else %>
//      |                             ^
//      +-----------------------------+
<%- endif %>
//
// Between the framer and the flipper nothing waits, so no register there needs an enable from the sink.
module <{ name }>_decoder (
    <{ shared::decoder_ports() }>
);

  localparam WIDTH = <{ width }>;
  localparam LANES = <{ shape.lanes }>;  // lanes that a frame uses on the way in
  localparam OUTPUT_LANES = <{ shape.output_lanes }>;
<%- if searches %>
  localparam R = <{ reliability_bits }>;  // bits of a reliability
<%- endif %>

  // ---- From the ports' byte order to lanes and back. Lane 0 is the earliest position.

  wire [LANES-1:0] bits_in;
  wire [OUTPUT_LANES-1:0] bits_out;
  wire [WIDTH-1:0] lanes_out = <{ resize("bits_out", shape.output_lanes, width) }>;
  wire unused_tdata = ^s_axis_tdata;  // some bits may belong to no position, or not count
<%- if searches %>
  wire [LANES*R-1:0] reliabilities_in;

  // min(|llr|, 2^R - 1), without a carry chain: negating inverts each bit above the lowest one that is set.
  function [R-1:0] reliability_of(input [7:0] llr);
    reg inverts;
    integer digit;
    begin
      inverts = 1'b0;
      for (digit = 0; digit < R; digit = digit + 1) begin
        reliability_of[digit] = llr[digit] ^ inverts;
        inverts = inverts || (llr[7] && llr[digit]);
      end
      if (llr[7:R] != {8-R{inverts}}) reliability_of = {R{1'b1}};
    end
  endfunction
<%- endif %>

  genvar lane;
  generate
    for (lane = 0; lane < LANES; lane = lane + 1) begin : g_lane_in
<%- if llr_bits == 1 %>
      assign bits_in[lane] = s_axis_tdata[<{ packed_index }>];
<%- else %>
      assign bits_in[lane] = s_axis_tdata[8*lane+7];
<%- endif %>
<%- if searches %>
      assign reliabilities_in[lane*R+:R] = reliability_of(s_axis_tdata[8*lane+:8]);
<%- endif %>
    end
    for (lane = 0; lane < WIDTH; lane = lane + 1) begin : g_lane_out
      assign m_axis_tdata[<{ packed_index }>] = lanes_out[lane];
    end
  endgenerate
<%- if width < 8 %>

  assign m_axis_tdata[7:WIDTH] = <{ number(8 - width, 0) }>;
<%- endif %>

  // ---- Input

  wire room;
  wire framed;
  wire [LANES-1:0] bits;
<%- if searches %>
  wire [LANES*R-1:0] reliabilities;
<%- endif %>
  wire framed_last;
  wire misframed;
  wire truncated;

  <{ name }>_framer framer (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .valid_i(s_axis_tvalid),
      .data_i(<% if searches %>{reliabilities_in, bits_in}<% else %>bits_in<% endif %>),
      .last_i(s_axis_tlast),
      .ready_o(s_axis_tready),
      .advance_i(room),
      .valid_o(framed),
      .data_o(<% if searches %>{reliabilities, bits}<% else %>bits<% endif %>),
      .last_o(framed_last),
      .misframed_o(misframed),
      .truncated_o(truncated)
  );

  wire beat = framed && room;
<%- if beats == 1 %>
  wire last = 1'b1;  // every beat is a whole frame
  wire unused_last = framed_last;
<%- else %>
  wire last = framed_last;
<%- endif %>

  // ---- Decoding, which has a frame's answer <{ shape.answer_clocks }> clocks after its last beat

  localparam ANSWER_CLOCKS = <{ shape.answer_clocks }>;

  wire <{ bus(shape.check_bits) }> frame_checks;
  wire answer;
  wire found;
  wire <{ bus(shape.locators * m) }> locators;
  wire extension;
  wire late_misframed;
  wire late_truncated;

  <{ name }>_checks checks (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .beat_i(beat),
      .bits_i(bits),
      .last_i(last),
      .checks_o(frame_checks)
  );
<%- if searches %>

  <{ name }>_chase chase (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .beat_i(beat),
      .reliabilities_i(reliabilities),
      .last_i(last),
      .checks_i(frame_checks),
      .found_o(found),
      .locators_o(locators),
      .extension_o(extension)
  );
<%- else %>

  wire unused_found;

  <{ name }>_solver solver (
      .clk_i(aclk),
      .checks_i(frame_checks),
      .found_o(unused_found),
      .hard_o(found),
      .locators_o(locators),
      .extension_o(extension)
  );
<%- endif %>

  <{ name }>_strobe_pipe #(.CLOCKS(ANSWER_CLOCKS)) answer_pipe (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .strobe_i(beat && last),
      .strobe_o(answer)
  );

  <{ name }>_pipe #(.WIDTH(2), .CLOCKS(ANSWER_CLOCKS)) framing_pipe (
      .clk_i(aclk),
      .data_i({misframed, truncated}),
      .data_o({late_misframed, late_truncated})
  );

  // ---- Output

  wire output_advance;
  wire corrected;
  wire [OUTPUT_LANES-1:0] corrected_bits;
  wire corrected_last;
  wire [15:0] corrected_user;

  <{ name }>_flipper flipper (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .beat_i(beat),
      .bits_i(bits[0+:OUTPUT_LANES]),
      .room_o(room),
      .answer_i(answer),
      .misframed_i(late_misframed),
      .failed_i(late_truncated || !found),
      .extension_i(extension),
      .locators_i(locators),
      .advance_i(output_advance),
      .valid_o(corrected),
      .bits_o(corrected_bits),
      .last_o(corrected_last),
      .user_o(corrected_user)
  );

  <{ name }>_skid_buffer #(.WIDTH(17 + OUTPUT_LANES)) skid_buffer (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .valid_i(corrected),
      .data_i({corrected_user, corrected_last, corrected_bits}),
      .ready_o(output_advance),
      .valid_o(m_axis_tvalid),
      .data_o({m_axis_tuser, m_axis_tlast, bits_out}),
      .ready_i(m_axis_tready)
  );

endmodule
