<%- import "macros.v" as shared -%>
// Cuts an AXI4-Stream into frames of exactly the right length, one register deep.<% if several() %> A frame's first beat names its code.<% endif %>
// A frame that ends early is filled up with zeros, while the stream waits.
module <{ name }>_<{ role }>framer (
    input  wire clk_i,
    input  wire rst_ni,

    input  wire valid_i,
    input  wire <{ bus(last_mask.bits) }> data_i,
<%- if several() %>
    input  wire [7:0] id_i,
<%- endif %>
    input  wire last_i,
    output wire ready_o,

    input  wire advance_i,  // the beat on the outputs, if any, is taken
    output wire valid_o,
    output wire <{ bus(last_mask.bits) }> data_o,
<%- if several() %>
    output wire <{ bus(code_bits) }> code_o,
    output wire unknown_o,  // the frame's id named no code, and was taken as 0
<%- endif %>
    output wire last_o,
    output wire misframed_o,  // with last_o: tlast came early, or not at all
    output wire truncated_o  // with last_o: tlast came early
);

  localparam WIDTH = <{ last_mask.bits }>;  // bits in a beat

  reg             padding_q;
  reg             valid_q;
  reg [WIDTH-1:0] data_q;
  reg             last_q;
  reg             misframed_q;
  reg             truncated_q;

  wire take = advance_i && (valid_i || padding_q);
  wire last;
  wire <{ bus(last_beat.bits) }> unused_beat;
<%- if several() %>

  reg first_q;
  reg <{ bus(code_bits) }> code_q;
  reg unknown_q;

  wire unknown = id_i >= 8'd<{ each_code().len() }>;
  wire <{ bus(code_bits) }> code = !first_q ? code_q : unknown ? <{ number(code_bits, 0) }> : id_i<{ bus(code_bits) }>;  // of the beat that enters

  always @(posedge clk_i) begin
    if (!rst_ni) first_q <= 1'b1;
    else if (take) first_q <= last;
    if (take && first_q) {code_q, unknown_q} <= {code, unknown};
  end

  assign code_o = code_q;
  assign unknown_o = unknown_q;
<%- endif %>
<{ shared::by_code("last_mask", last_mask, "code") }>
<{ shared::frame_counter("counter", last_beat, "code", reset="rst_ni", step="take", beat="unused_beat", last="last") }>

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      padding_q <= 1'b0;
      valid_q   <= 1'b0;
    end else if (advance_i) begin
      padding_q <= take && !last && (padding_q || last_i);
      valid_q   <= take;
    end
  end

  always @(posedge clk_i) begin
    if (advance_i) begin
      data_q      <= padding_q ? {WIDTH{1'b0}} : last ? data_i & last_mask : data_i;
      last_q      <= last;
      misframed_q <= padding_q || !last_i;
      truncated_q <= padding_q;
    end
  end

  assign ready_o     = advance_i && !padding_q;
  assign valid_o     = valid_q;
  assign data_o      = data_q;
  assign last_o      = last_q;
  assign misframed_o = misframed_q;
  assign truncated_o = truncated_q;

endmodule
