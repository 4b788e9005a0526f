// Gives a mark a number of advances after it is set. Marks must come out in order, at least three advances apart.
module <{ name }>_timer #(
    parameter BITS = 1,  // enough for the longest delay
    parameter MARKS = 2,  // marks that can wait at once
    parameter ADDRESS_BITS = 1,  // enough for MARKS - 1
    parameter COUNT_BITS = 2  // enough for MARKS
) (
    input  wire clk_i,
    input  wire rst_ni,
    input  wire advance_i,
    input  wire set_i,
    input  wire [BITS-1:0] delay_i,  // advances until the mark comes out; at least 3
    output wire mark_o
);

  reg [BITS-1:0] now_q;
  reg [1:0] asked_q;  // the oldest mark's time is in the memory's first read register, and in its second

  wire [BITS-1:0] oldest;
  wire empty;
  wire unused_full;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      now_q <= {BITS{1'b0}};
      asked_q <= 2'b0;
    end else if (advance_i) begin
      now_q <= now_q + 1'b1;
      asked_q <= mark_o ? 2'b0 : {asked_q[0], !empty};
    end
  end

  <{ name }>_gauge #(.LIMIT(MARKS), .BITS(COUNT_BITS)) waiting (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .up_i(advance_i && set_i),
      .down_i(advance_i && mark_o),
      .empty_o(empty),
      .full_o(unused_full)
  );

  <{ name }>_ring #(.WIDTH(BITS), .WORDS(MARKS), .ADDRESS_BITS(ADDRESS_BITS)) times (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .push_i(advance_i && set_i),
      .data_i(now_q + delay_i),
      .advance_i(advance_i),
      .pop_i(advance_i && mark_o),
      .data_o(oldest)
  );

  assign mark_o = asked_q[1] && oldest == now_q;

endmodule
