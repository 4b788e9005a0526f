// Counts the beats of frames whose lengths differ, and starts again after the last.
module <{ name }>_frame_counter #(
    parameter BITS = 1  // enough for the longest frame's last beat
) (
    input  wire [BITS-1:0] last_beat_i,  // the number of the current frame's last beat
    input  wire clk_i,
    input  wire rst_ni,
    input  wire step_i,  // the current beat is done
    output wire [BITS-1:0] beat_o,
    output wire last_o  // the current beat is the frame's last
);

  reg [BITS-1:0] beat_q;
  reg first_q;
  reg last_q;

  wire [BITS-1:0] next_beat = beat_q + 1'b1;

  always @(posedge clk_i) begin
    if (!rst_ni || (step_i && last_o)) begin
      beat_q <= {BITS{1'b0}};
      first_q <= 1'b1;
    end else if (step_i) begin
      beat_q <= next_beat;
      first_q <= 1'b0;
    end
  end

  always @(posedge clk_i) if (step_i) last_q <= next_beat == last_beat_i;

  assign beat_o = beat_q;
  assign last_o = first_q ? ~|last_beat_i : last_q;

endmodule
