// Evaluates both elements of the key equation's basis at each listed position's point z, in order of rank.
// A position takes one clock per coefficient.
module <{ name }>_evaluator (
    input  wire clk_i,
    input  wire run_i,  // low starts again

    input  wire <{ bus(search.witnesses * m) }> points_i,  // by rank
    input  wire <{ bus(search.term_bits) }> degree_i,  // the higher element's degree; steady from a clock before run_i rises
    output wire <{ bus(search.term_bits) }> next_index_o,
    input  wire <{ bus(2 * m) }> coefficients_i,  // {raised, kept} from there, a clock later

    output wire valid_o,
    output wire <{ bus(search.rank_bits) }> rank_o,
    output wire <{ bus(m) }> square_o,  // x = z^2
    output wire <{ bus(2 * m) }> values_o,  // {raised(z), kept(z)}
    output wire done_o
);

  localparam M = <{ m }>;
  localparam LISTED = <{ search.witnesses }>;  // positions in the list

  // Stage 0 fetches a coefficient, stage 1 feeds it to the evaluators, and stage 2 has their values.
  reg <{ bus(search.term_bits) }> index_q;
  reg starting_q;
  reg [2:0] ended_q;  // bit s: the last position has left stage s
  reg first_q;
  reg [2:1] last_q;
  reg [2*M-1:0] coefficients_q;
  reg [M-1:0] point_q;
  reg [M-1:0] square_q;
  reg <{ bus(search.rank_bits) }> fed_rank_q;
  reg <{ bus(search.rank_bits) }> rank_q;

  wire last = !ended_q[0] && index_q == <{ number(search.term_bits, 0) }>;
  wire <{ bus(search.rank_bits) }> rank;
  wire last_rank;
  wire [M-1:0] points[0:LISTED-1];
  wire [M-1:0] square;

  genvar place;
  generate
    for (place = 0; place < LISTED; place = place + 1) begin : g_point
      assign points[place] = points_i[place*M+:M];
    end
  endgenerate

  <{ name }>_beat_counter #(.BITS(<{ search.rank_bits }>)) rank_counter (
      .clk_i(clk_i),
      .rst_ni(run_i),
      .last_beat_i(<{ number(search.rank_bits, search.witnesses - 1) }>),
      .step_i(last),
      .beat_o(rank),
      .last_o(last_rank)
  );

  always @(posedge clk_i) begin
    if (!run_i) begin
      ended_q <= 3'b0;
      last_q <= 2'b0;
    end else begin
      ended_q <= {ended_q[1:0], ended_q[0] || (last && last_rank)};
      last_q <= {last_q[1], last};
    end
  end

  always @(posedge clk_i) begin
    starting_q <= !run_i || last;
    index_q <= next_index_o;
    first_q <= starting_q;
    coefficients_q <= coefficients_i;
    point_q <= points[rank];
    fed_rank_q <= rank;
    square_q <= square;
    rank_q <= fed_rank_q;
  end

  <{ name }>_squarer squarer (
      .elements_i(point_q),
      .squares_o(square)
  );

  <{ name }>_horner #(.LANES(2)) horner (
      .clk_i(clk_i),
      .first_i(first_q),
      .point_i(point_q),
      .coefficients_i(coefficients_q),
      .values_o(values_o)
  );

  assign next_index_o = !run_i || last ? degree_i : index_q - 1'b1;
  assign valid_o = last_q[2];
  assign rank_o = rank_q;
  assign square_o = square_q;
  assign done_o = ended_q[2];

endmodule
