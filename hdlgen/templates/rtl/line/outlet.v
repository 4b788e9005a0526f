<%- import "macros.v" as shared -%>
// The output port: reports each frame's answer in tuser, registers the stream, and turns lanes into packed bits.
module <{ name }>_outlet (
    input  wire clk_i,
    input  wire rst_ni,

    input  wire valid_i,
    input  wire <{ bus(width) }> bits_i,  // lane 0 is the earliest position
    input  wire last_i,
    input  wire <{ bundles().answer().bus() }> answer_i,
    output wire ready_o,  // straight from a register

    output wire <{ bus(packed_bits) }> tdata_o,
<%- if several() %>
    output wire [7:0] tid_o,
<%- endif %>
    output wire tvalid_o,
    output wire tlast_o,
    output wire [15:0] tuser_o,
    input  wire tready_i
);

  localparam WIDTH = <{ width }>;
  localparam [1:0] CLEAN = 2'd0, HARD = 2'd1, SOFT = 2'd2, FAILED = 2'd3;

<{ shared::unpack(bundles().answer(), "answer", "answer_i") }>

<{ shared::by_code("t", codes().t(count_bits), "answer_code") }>
  wire erased = <% if params.erased().is_some() %>answer_erased<% else %>1'b0<% endif %>;
  wire answered = answer_found || erased;
  wire [1:0] status = !answered ? FAILED : answer_flips == <{ number(count_bits, 0) }> ? CLEAN : answer_flips <= t ? HARD : SOFT;
  wire [7:0] flips = answered ? <{ resize("answer_flips", count_bits, 8) }> : 8'd0;
  wire [15:0] user = {flips, 3'd0, erased, answer_cut_short, answer_misframed, status};
  wire [WIDTH-1:0] bits;

  <{ name }>_skid_buffer #(.WIDTH(<% if several() %>8 + <% endif %>16 + 1 + WIDTH)) skid_buffer (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .valid_i(valid_i),
      .data_i({<% if several() %><{ number(8 - code_bits, 0) }>, answer_code, <% endif %>user, last_i, bits_i}),
      .ready_o(ready_o),
      .valid_o(tvalid_o),
      .data_o({<% if several() %>tid_o, <% endif %>tuser_o, tlast_o, bits}),
      .ready_i(tready_i)
  );

  genvar lane;
  generate
    for (lane = 0; lane < WIDTH; lane = lane + 1) begin : g_lane
      assign tdata_o[<{ packed_index }>] = bits[lane];
    end
  endgenerate
<%- if width < 8 %>

  assign tdata_o[7:WIDTH] = <{ number(8 - width, 0) }>;
<%- endif %>

endmodule
