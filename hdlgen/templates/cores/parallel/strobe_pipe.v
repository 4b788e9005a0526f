// Delays a strobe by a fixed number of clocks. A reset drops the strobes that are on their way.
module <{ name }>_strobe_pipe #(
    parameter CLOCKS = 1  // at least 1
) (
    input  wire clk_i,
    input  wire rst_ni,
    input  wire strobe_i,
    output wire strobe_o
);

  reg  [CLOCKS-1:0] stages_q;
  wire [CLOCKS-1:0] stages_d;

  assign {strobe_o, stages_d} = {stages_q, strobe_i};

  always @(posedge clk_i) begin
    if (!rst_ni) stages_q <= {CLOCKS{1'b0}};
    else stages_q <= stages_d;
  end

endmodule
