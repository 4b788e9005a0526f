// Counts the beats of a frame, and starts again after the last.
module <{ name }>_beat_counter #(
    parameter BITS = 1  // enough for last_beat_i
) (
    input  wire clk_i,
    input  wire rst_ni,
    input  wire [BITS-1:0] last_beat_i,  // the number of the last beat; steady from a frame's first step to its last
    input  wire step_i,  // the current beat is done
    output wire [BITS-1:0] beat_o,
    output wire last_o  // the current beat is the frame's last
);

  reg [BITS-1:0] beat_q;
  reg last_q;

  wire [BITS-1:0] next_beat = beat_q + 1'b1;

  always @(posedge clk_i) begin
    if (!rst_ni || (step_i && last_o)) begin
      beat_q <= {BITS{1'b0}};
      last_q <= 1'b0;
    end else if (step_i) begin
      beat_q <= next_beat;
      last_q <= <% if several() %>next_beat == last_beat_i<% else %>beat_q == last_beat_i - 1'b1<% endif %>;
    end
  end

  assign beat_o = beat_q;
  assign last_o = last_q || last_beat_i == {BITS{1'b0}};

endmodule
