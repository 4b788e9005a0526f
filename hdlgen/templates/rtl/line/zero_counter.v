<%- import "macros.v" as shared -%>
// Counts a frame's zeros, as far as it takes to tell an erased flash page: one with at most <{ most }>.
// The count is ready a clock after the frame's last beat, and stays until the next frame's.
module <{ name }>_zero_counter (
    input  wire clk_i,
    input  wire rst_ni,

    input  wire beat_i,  // take bits_i
    input  wire <{ bus(width) }> bits_i,
<{- shared::code_port() }>
    input  wire last_i,

    output wire <{ bus(count_bits) }> zeros_o,
    output wire blank_o  // the frame has few enough zeros to be an erased page
);

<%- let bits = bits_for(most + 1 + 2 * width) %>

  localparam WIDTH = <{ width }>;
  localparam BITS = <{ bits }>;
  localparam [BITS-1:0] MOST = <{ number(bits, most) }>;

<{ shared::by_code("last_lanes", codes().last_lanes(), "code_i") }>

  // A beat's zeros are added a clock late, so a frame ends as two counts.
  reg [BITS-1:0] recent_q;
  reg [BITS-1:0] earlier_q;  // stops rising once it is above MOST
  reg [2*BITS-1:0] ended_q;

  function [BITS-1:0] ones_in(input [WIDTH-1:0] lanes);
    integer lane;
    begin
      ones_in = {BITS{1'b0}};
      for (lane = 0; lane < WIDTH; lane = lane + 1) ones_in = ones_in + {{BITS-1{1'b0}}, lanes[lane]};
    end
  endfunction

  wire [BITS-1:0] recent = ones_in(last_i ? ~bits_i & last_lanes : ~bits_i);
  wire [BITS-1:0] earlier = earlier_q > MOST ? earlier_q : earlier_q + recent_q;
  wire [BITS-1:0] zeros = ended_q[BITS+:BITS] + ended_q[0+:BITS];

  always @(posedge clk_i) begin
    if (!rst_ni || (beat_i && last_i)) {earlier_q, recent_q} <= {2*BITS{1'b0}};
    else if (beat_i) {earlier_q, recent_q} <= {earlier, recent};
    if (beat_i && last_i) ended_q <= {earlier, recent};
  end

  assign zeros_o = <{ resize("zeros", bits, count_bits) }>;
  assign blank_o = zeros <= MOST;

endmodule
