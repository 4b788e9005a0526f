// Counts the beats of a frame, and starts again after the last.
module <{ name }>_beat_counter #(
    parameter BEATS = 2,  // beats in a frame
    parameter BITS  = 1   // enough for BEATS - 1
) (
    input  wire            clk_i,
    input  wire            rst_ni,
    input  wire            step_i,  // the current beat is done
    output wire [BITS-1:0] beat_o,
    output wire            last_o   // the current beat is the frame's last
);

  localparam [31:0] LAST_BUT_ONE = BEATS - 2;

  reg [BITS-1:0] beat_q;
  reg            last_q;

  always @(posedge clk_i) begin
    if (!rst_ni || (step_i && last_q)) begin
      beat_q <= {BITS{1'b0}};
      last_q <= BEATS == 1;
    end else if (step_i) begin
      beat_q <= beat_q + 1'b1;
      last_q <= beat_q == LAST_BUT_ONE[BITS-1:0];
    end
  end

  assign beat_o = beat_q;
  assign last_o = last_q;

endmodule
