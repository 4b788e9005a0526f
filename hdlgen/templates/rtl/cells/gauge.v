// Counts up and down between 0 and LIMIT, and says from a register whether it is at either end.
module <{ name }>_gauge #(
    parameter LIMIT = 1,  // the highest count
    parameter BITS = 1  // enough for LIMIT
) (
    input  wire clk_i,
    input  wire rst_ni,
    input  wire up_i,
    input  wire down_i,
    output wire empty_o,
    output wire full_o
);

  localparam [31:0] ONE = 1;
  localparam [31:0] ALMOST_FULL = LIMIT - 1;

  reg [BITS-1:0] count_q;
  reg empty_q;
  reg full_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      count_q <= {BITS{1'b0}};
      empty_q <= 1'b1;
      full_q <= 1'b0;
    end else if (up_i != down_i) begin
      count_q <= count_q + (up_i ? ONE[BITS-1:0] : {BITS{1'b1}});  // plus one or minus one
      empty_q <= down_i && count_q == ONE[BITS-1:0];
      full_q <= up_i && count_q == ALMOST_FULL[BITS-1:0];
    end
  end

  assign empty_o = empty_q;
  assign full_o = full_q;

`ifdef FORMAL
  always @(posedge clk_i) begin
    if (rst_ni && up_i) rise_finds_room : assert (!full_q);
    if (rst_ni && down_i) fall_finds_a_count : assert (!empty_q);
  end
`endif

endmodule
