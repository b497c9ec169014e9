// Properties of image_output: the flag rises exactly when a word is lost, and stays up.
localparam int Depth = 128;

logic [7:0] f_held;  // words that have come in and not gone out
logic f_lost, f_loses;

assign f_loses = valid_i && (bypass_i ? !ready_i : f_held == Depth);

(* anyconst *) logic f_bypass;
(* hierconn *) wire [7:0] \u_words.f_count ;  // joined to the FIFO's when Yosys flattens

always_ff @(posedge clk_i or negedge rst_ni) begin
  if (!rst_ni) begin
    {f_held, f_lost} <= '0;
  end else begin
    f_held <= f_held + (valid_i && !f_loses) - (valid_o && ready_i);
    f_lost <= f_lost || f_loses;
  end
end

always_comb begin
  if ($initstate) assume (!rst_ni);
  assume (bypass_i == f_bypass);
  if (rst_ni) begin
    assert (overflow_o == f_lost);
    assert (valid_o == (bypass_i ? valid_i : f_held != 0));
    if (bypass_i) assert (f_held == 0 && word_o == word_i && last_o == last_i);

    // This makes the above inductive.
    assert (f_held == \u_words.f_count );

    cover (overflow_o);
    cover (f_held == 3 && ready_i && last_o);
  end
end
