// Delays a value by a fixed number of clocks, which may be none.
module <{ name }>_pipe #(
    parameter WIDTH  = 1,  // bits in the value
    parameter CLOCKS = 1
) (
    input  wire clk_i,
    input  wire [WIDTH-1:0] data_i,
    output wire [WIDTH-1:0] data_o
);

  generate
    if (CLOCKS == 0) begin : g_wire
      wire unused_clk = clk_i;

      assign data_o = data_i;
    end else begin : g_registers
      reg  [CLOCKS*WIDTH-1:0] stages_q;
      wire [CLOCKS*WIDTH-1:0] stages_d;

      assign {data_o, stages_d} = {stages_q, data_i};

      always @(posedge clk_i) stages_q <= stages_d;
    end
  endgenerate

endmodule
